import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { bodyTemplate } from '../../src/proxy/outbound/template.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';
import { FORM_TYPE, JSON_TYPE, outboundRoute, storeSecret, tokenOf, XML_TYPE } from './support.ts';

const t = await serviceForFile();
const YEAR = String(VISA.expYear);
const YY = YEAR.slice(2);
const NAME = `Zoë "Z" O'Neil & <Co>`;

test('JSON is filled, and is otherwise the same to the byte', async () => {
  const { send, last } = await outboundRoute(t);
  const token = await t.tokenize({ expMonth: 3, name: NAME });
  const body = (number: string, name: string, month: string) =>
    `\uFEFF{ "z":12345678901234567890.10,\r\n\t"2":"\\u00e9{{other}}", "1" : "n=${number}", "name":"${name}","m":${month}, "z":1e400 }\n`;
  const reply = await send(
    body(`{{${token}.card.number}}`, `{{ ${token}.card.name }}`, `{{${token}.card.expMonth}}`),
  );
  expect(reply.status).toBe(200);
  expect(last().text).toBe(body(VISA.number, `Zoë \\"Z\\" O'Neil & <Co>`, '3'));
});

test('the expiry comes in any usual format', async () => {
  const { send, last } = await outboundRoute(t);
  const token = await t.tokenize({ expMonth: 3 });
  const formats = {
    expMonth: '03',
    'expMonth:M': '3',
    expYear: YEAR,
    'expYear:YY': YY,
    'expYear | yy': YY,
    expiry: `03/${YY}`,
    'expiry:MMYY': `03${YY}`,
    'expiry:YYMM': `${YY}03`,
    'expiry:YYYY-MM': `${YEAR}-03`,
    'expiry:MM\\/YYYY': `03/${YEAR}`,
  };
  await send(`[${Object.keys(formats).map((field) => `"{{${token}.card.${field}}}"`)}]`);
  expect(JSON.parse(last().text)).toEqual(Object.values(formats));
});

test('a form is filled whether or not its braces are escaped', async () => {
  const { send, last } = await outboundRoute(t);
  const token = await t.tokenize({ name: NAME });
  const escaped = new URLSearchParams({ 'c[name]': `{{ ${token}.card.name }}` });
  await send(`a=%7e+b&n={{${token}.card.number}}&${escaped}&&z`, FORM_TYPE);
  expect(last().text).toBe(
    `a=%7e+b&n=${VISA.number}&c%5Bname%5D=Zo%C3%AB%20%22Z%22%20O%27Neil%20%26%20%3CCo%3E&&z`,
  );
});

test('XML is filled in text, attributes and CDATA, in its own encoding, and may have a DOCTYPE', async () => {
  const { send, last } = await outboundRoute(t);
  const token = await t.tokenize({ name: 'Zoë & 李' });
  const body = (number: string, name: string) =>
    `<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!DOCTYPE p SYSTEM "p.dtd"><p  n = '${name}'><!-- é --><a/>${number}<![CDATA[${number}]]></p >`;
  await send(Buffer.from(body(`{{${token}.card.number}}`, `{{${token}.card.name}}`), 'latin1'), 'text/xml');
  expect(last().body.toString('latin1')).toBe(body(VISA.number, 'Zo&#235; &amp; &#26446;'));
});

test('any text reaches the processor as that text, in every format', () => {
  const pieces = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 3 }),
    fc.constantFrom(...'"\'\\&<>]%+=\r\n\t', ']]>', '{{sec_a}}'),
  );
  fc.assert(
    fc.property(
      fc.array(pieces).map((parts) => parts.join('')),
      fc.constantFrom('utf-8', 'us-ascii'),
      (text, charset) => {
        const fill = (body: string, type: string) =>
          bodyTemplate(Buffer.from(body), type)
            .fill(() => ({ text }))
            .toString();
        expect(JSON.parse(fill('["{{sec_a}}",{{sec_a}}]', `${JSON_TYPE};charset=${charset}`))).toEqual([
          text,
          text,
        ]);
        expect([...new URLSearchParams(fill('a={{sec_a}}', FORM_TYPE))]).toEqual([['a', text]]);
        const xml = fill(
          `<a b='{{sec_a}}'>{{sec_a}}<![CDATA[]]{{sec_a}}>]]></a>`,
          `${XML_TYPE};charset=${charset}`,
        );
        const root = parseXmlDocument(xml).documentElement!;
        expect([root.getAttribute('b'), root.textContent]).toEqual([text, `${text}]]${text}>`]);
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test('bank accounts keep their leading zeros, as tokens and when saved', async () => {
  const { send, last } = await outboundRoute(t);
  const tokenize = (bankAccount: object) => tokenOf(t, { type: 'bank_account', bankAccount });
  const ach = await tokenize({
    routingNumber: '011000015',
    accountNumber: '000123456789',
    accountType: 'savings',
  });
  const saved = (
    await t.api('POST', '/v1/payment-methods', {
      token: await tokenize({ iban: 'de89 3704 0044 0532 0130 00' }),
    })
  ).body.id;
  await send(
    `[{{${ach}.bankAccount.routingNumber}},"{{${ach}.bankAccount.accountNumber}}","{{${ach}.bankAccount.accountType}}","{{${saved}.bankAccount.iban}}"]`,
  );
  expect(JSON.parse(last().text)).toEqual(['011000015', '000123456789', 'savings', 'DE89370400440532013000']);
});

test("secrets and the route's credentials go into bodies and headers", async () => {
  const { send, last } = await outboundRoute(t, { credential: ['login=a"b'] });
  const secret = await storeSecret(t, 'hunter2&');
  const token = await tokenOf(t, { type: 'secret', secret: { value: 'once' } });
  await send(`["{{${secret}.secret.value}}","{{${token}.secret.value}}","{{route.login}}"]`, JSON_TYPE, {
    headers: { 'x-api-key': `Key {{${secret}}}` },
  });
  expect(JSON.parse(last().text)).toEqual(['hunter2&', 'once', 'a"b']);
  expect(last().headers['x-api-key']).toBe('Key hunter2&');

  const twoLines = await storeSecret(t, 'a\r\nx-other: b');
  expect((await send('{}', JSON_TYPE, { headers: { 'x-api-key': `{{${twoLines}}}` } })).error.code).toBe(
    'invalid_placeholder',
  );
});

test('a saved card serves again and again, and has a security code only through a new token', async () => {
  const { send, last } = await outboundRoute(t);
  const saved = (await t.api('POST', '/v1/payment-methods', { token: await t.tokenize() })).body.id;
  expect((await send(`["{{${saved}.card.cvv}}"]`)).error.message).toMatch(/keeps no security code/);
  await send(`["{{${saved}.card.expYear}}","{{${saved}.card.cvv?}}"]`);
  expect(JSON.parse(last().text)).toEqual([YEAR, '']);
  const code = await tokenOf(t, { type: 'cvv', paymentMethod: saved, cvv: '987' });
  await send(`["{{${saved}.card.number}}","{{${code}.card.cvv}}"]`);
  expect(JSON.parse(last().text)).toEqual([VISA.number, '987']);
});

test('a body without placeholders passes, whatever it is', async () => {
  const { send, last } = await outboundRoute(t);
  const bytes = Buffer.from([0xff, 0, 0x80, 0x7b, 0x7b]);
  await send(bytes, 'image/png');
  expect(last().body).toEqual(bytes);
});

test.each([
  ['["{{ID.card.numbr}}"]', JSON_TYPE, 'invalid_placeholder', /unknown field.*card\.number/],
  ['["{{ID.bankAccount.iban}}"]', JSON_TYPE, 'invalid_placeholder', /unknown field/],
  ['["{{ID.card.number}"]', JSON_TYPE, 'invalid_placeholder', /not written like/],
  ['["{{ID.card.expiry:DDMM}}"]', JSON_TYPE, 'invalid_placeholder', /expiry format/],
  ['["{{ID.card.number:MM}}"]', JSON_TYPE, 'invalid_placeholder', /Only the expiry/],
  ['[1{{ID.card.number}}]', JSON_TYPE, 'invalid_placeholder', /whole value/],
  ['["{{ID.card.number}}","{{route.constructor}}"]', JSON_TYPE, 'invalid_placeholder', /credential/],
  ['["{{ID.card.number}}","{{pm_unknown.card.number}}"]', JSON_TYPE, 'not_found', /payment method/],
  ['["{{ID.card.number}}",]', JSON_TYPE, 'unreadable_body', /not valid JSON at line 1/],
  ['<a><!-- {{ID.card.number}} --></a>', XML_TYPE, 'invalid_placeholder', /text or in an attribute/],
  ['<a>{{ID.card.number}}</b>', XML_TYPE, 'unreadable_body', /not well-formed/],
  ['{{ID.card.number}}', 'text/csv', 'unsupported_media_type', /application\/json/],
])('%s is refused, and the token is still good', async (body, type, code, message) => {
  const { send, requests } = await outboundRoute(t);
  const token = await t.tokenize();
  expect((await send(body.replace('ID', token), type)).error).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
  expect(requests).toEqual([]);
  expect((await send(`["{{${token}.card.number}}"]`)).status).toBe(200);
});
