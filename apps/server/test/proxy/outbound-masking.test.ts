import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import type { Answer } from '../support/recording-server.ts';
import { FORM_TYPE, JSON_TYPE, outboundRoute, storeSecret, tokenOf } from './support.ts';

const t = await serviceForFile();
const NUMBER = '4000056655665556';
const MASK = '****5556';

/** Sends a card to a processor that answers as told. Only what was sent is looked for, unless `detectCards`. */
async function replyTo(answer: Answer, detectCards = false) {
  const { send } = await outboundRoute(t, { detectCards }, answer);
  const token = await t.tokenize({ number: NUMBER, cvv: '737' });
  return send(`{"pan":"{{${token}.card.number}}","check":"{{${token}.card.cvv}}"}`);
}

const saying =
  (body: string | Buffer, type = 'text/plain'): Answer =>
  (response) =>
    response.setHeader('content-type', type).end(body);
const each = (write: (digit: string) => string) => Array.from(NUMBER, write).join('');

test.each([
  NUMBER,
  '4000 0566 5566 5556',
  '4000-0566-5566-5556',
  '4000.0566.5566.5556',
  '40 00 05 66 55 66 55 56',
  '4000\u00A00566\u00A05566\u00A05556',
  '4000+0566+5566+5556',
  '4000%200566%205566%205556',
  '4000%25200566%25205566%25205556',
  '4000&nbsp;0566&#32;5566\\n5556',
  each((digit) => `\\u003${digit}`),
  each((digit) => `&#x3${digit};`),
])('the number is masked when it comes back as %s', async (written) => {
  expect((await replyTo(saying(`é&amp; x${written}y %41`))).text).toBe(`é&amp; x${MASK}y %41`);
});

test('JSON stays valid and keeps its big numbers; the security code is masked by its name alone', async () => {
  const body = (number: string, code: string) =>
    `{"n": ${number}, "id":12345678901234567890, "amount":737, "check":${code},"cvc2": ${code}, "ref":"17370"}`;
  expect((await replyTo(saying(body(NUMBER, '737'), JSON_TYPE))).text).toBe(body(`"${MASK}"`, '"****"'));
});

test('a request that is quoted in the reply is masked, and so is a code beside its number', async () => {
  const quoted = await replyTo((response, { text }) =>
    response.end(JSON.stringify({ text, line: `${NUMBER}|12|2031|737` })),
  );
  expect(JSON.parse(quoted.text)).toEqual({
    text: `{"pan":"${MASK}","check":"****"}`,
    line: `${MASK}|12|2031|****`,
  });
});

test('headers are masked, on a redirect too', async () => {
  const { status, headers } = await replyTo((response) =>
    response
      .writeHead(302, NUMBER, { location: `/next?pan=${NUMBER}`, 'x-cvv': '737', [`x-${NUMBER}`]: '1' })
      .end(),
  );
  expect([status, headers.location, headers['x-cvv']]).toEqual([302, `/next?pan=${MASK}`, '****']);
  expect(JSON.stringify(headers)).not.toContain(NUMBER);
});

test('compressed, UTF-16, mislabelled and binary replies are masked', async () => {
  const zipped = await replyTo((response) =>
    response.setHeader('content-encoding', 'gzip').end(gzipSync(NUMBER)),
  );
  expect([zipped.text, zipped.headers['content-encoding']]).toEqual([MASK, undefined]);
  const wide = (text: string) => Buffer.from(`\uFEFF<a>${text}</a>`, 'utf16le');
  expect((await replyTo(saying(wide(NUMBER)))).bytes).toEqual(wide(MASK));
  expect((await replyTo(saying(NUMBER, 'text/plain; charset=ibm037'))).text).toBe(MASK);
  const binary = (text: string) => Buffer.from(`\xFF\x80${text}\xFE`, 'latin1');
  expect((await replyTo(saying(binary(NUMBER)))).bytes).toEqual(binary(MASK));
});

test('a reply that cannot be searched is withheld', async () => {
  const { error, text } = await replyTo((response) =>
    response.setHeader('content-encoding', 'other').end(NUMBER),
  );
  expect(error.code).toBe('upstream_failed');
  expect(text).not.toContain(NUMBER);
});

test('other cards are masked too, but not references, unless the route says otherwise', async () => {
  const others =
    ' 5555555555554445 1766215917000002 0.5555555555554444 a5555555555554444 55555555555544440000';
  const body = `5555555555554444, 3782 822463 10005, 2031 5555 5555 5555 4444 12,${others}`;
  expect((await replyTo(saying(body), true)).text).toBe(`****4444, ****0005, 2031 ****4444 12,${others}`);
  expect((await replyTo(saying(body), false)).text).toBe(body);
});

test("accounts, secrets and the route's credentials are masked", async () => {
  const { send } = await outboundRoute(
    t,
    { header: ['Authorization: Bearer processor-key', 'Api-Version: 2026-01-01'] },
    (response, { text, headers }) =>
      response.end(
        JSON.stringify([
          text,
          ...new URLSearchParams(text).values(),
          'de89 3704 0044 0532 0130 00',
          headers.authorization,
          headers['api-version'],
        ]),
      ),
  );
  const account = await tokenOf(t, { type: 'bank_account', bankAccount: { iban: 'DE89370400440532013000' } });
  const { text } = await send(
    `a={{${await storeSecret(t, 'pä"ss (w+rd)')}}}&b={{${account}.bankAccount.iban}}`,
    FORM_TYPE,
  );
  expect(JSON.parse(text)).toEqual([
    'a=****&b=****3000',
    '****',
    '****3000',
    '****3000',
    'Bearer ****',
    '2026-01-01',
  ]);
});

test('a security code that was sent amid other digits is masked there', async () => {
  const { send } = await outboundRoute(t, {}, (response, { body }) => response.end(body));
  const token = await t.tokenize({ number: NUMBER, cvv: '737' });
  expect((await send(`["{{${token}.card.number}}{{${token}.card.cvv}}00"]`)).text).toBe(`["${MASK}****00"]`);
});
