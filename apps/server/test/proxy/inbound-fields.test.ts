import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { cardsIn, FORM_TYPE, IDS, inboundRoute, JSON_TYPE, outboundRoute, XML_TYPE } from './support.ts';

const t = await serviceForFile();
const VISA = '4242424242424242';
const MASTERCARD = '5555555555554444';
const LONG = '6205500000000000004';

/** A message whose values are marked «so»: as it is sent, and as it must arrive. */
const sent = (marked: string) => marked.replace(/[«»]/g, '');
const arrived = (marked: string, id = 'ID') => marked.replace(/«.*?»/gs, id);

test('JSON: several cards, each with its own fields; all else is the same to the byte', async () => {
  const { send, last } = await inboundRoute(t, {
    number: ['$..pan'],
    cvv: ['$..cvc'],
    expiry: ['$.rooms[*].expires'],
    name: ['$..holder'],
  });
  const message = `\uFEFF{"9":1, "id" :12345678901234567890.0,\r\n\t"rooms":[
    {"card":{"pan":«"4242 4242 4242 4242"»},"expires":«"03\\/31"»},
    {"card":{"pan":null, "cvc":""}, "expires":"01/30"},
    {"expires":«"2019-11"», "card":{"cvc":«"012"», "p\\u0061n":«${LONG}», "holder":«"Zo\\u00eb"»}}], "1":"\\u00e9"}\n`;
  expect((await send(sent(message))).status).toBe(200);
  expect(last().text.replace(IDS, 'ID')).toBe(arrived(message, '"ID"'));
  const cards = await cardsIn(t, last().text);
  expect(cards).toMatchObject([
    { number: VISA, expMonth: 3, expYear: 2031 },
    { number: LONG, expMonth: 11, expYear: 2019, cvv: '012', name: 'Zoë' },
  ]);
  expect(cards[0]!.cvv).toBeUndefined();
});

test('SOAP: elements, attributes and CDATA, by namespace whatever the prefix', async () => {
  const { send, last } = await inboundRoute(t, {
    namespace: ['s=http://schemas.xmlsoap.org/soap/envelope/', 'h=urn:hotel'],
    number: ['/s:Envelope/s:Body//h:Card/@Number', '//h:Card/h:Number/text()'],
    cvv: ['//*:Code'],
    expMonth: ['//h:Card/@h:Month'],
    expYear: ['//h:Card/@Year'],
  });
  const message = `<?xml version="1.0"?>\r\n<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'><e:Body>\r
    <Stay xmlns="urn:hotel" xmlns:x="urn:hotel" note="a > b &amp; 😀"><!-- > --><?pi >?>
      <Card Number = '«${VISA}»' x:Month="«3»" Year="«31»"><Code><![CDATA[«123»]]></Code ></Card>
      <x:Card><Code/><Number>«\r\n 5555<!-- a -->5555&#53;555<![CDATA[4444]]> »</Number></x:Card>
      <Card xmlns="urn:other" Number="7"/>
    </Stay></e:Body></e:Envelope>`;
  expect((await send(sent(message), 'application/soap+xml; action="urn:book"')).status).toBe(200);
  expect(last().text.replace(IDS, 'ID')).toBe(arrived(message));
  expect(await cardsIn(t, last().text)).toMatchObject([
    { number: VISA, expMonth: 3, expYear: 2031, cvv: '123' },
    { number: MASTERCARD },
  ]);
});

test('XPath can have a default namespace, and predicates', async () => {
  const { send, last } = await inboundRoute(t, {
    namespace: ['=urn:hotel'],
    number: ['//Field[@name="pan"]'],
  });
  const message = `<a xmlns="urn:hotel"><Field name="room">7</Field><Field name="pan">«${VISA}»</Field></a>`;
  await send(sent(message), XML_TYPE);
  expect(last().text.replace(IDS, 'ID')).toBe(arrived(message));
});

test('forms: by name, with wildcards, paired in order, and in the query too', async () => {
  const { send, last } = await inboundRoute(t, {
    number: ['cards[*][number]', 'cc'],
    cvv: ['cards[*][cvv]', 'code'],
    name: ['holder'],
  });
  const nested = `x=%7e+y&cards%5B0%5D%5Bnumber%5D=«4242+4242%204242+4242»&&cards[1][cvv]=«456»&flag&cards[1][number]=«${MASTERCARD}»\r\n`;
  await send(sent(nested), FORM_TYPE);
  expect(last().text.replace(IDS, 'ID')).toBe(arrived(nested));
  expect(await cardsIn(t, last().text)).toMatchObject([{ number: VISA }, { number: MASTERCARD, cvv: '456' }]);

  await send(`cc=${VISA}&cc=${MASTERCARD}&code=111&code=222`, FORM_TYPE);
  expect(await cardsIn(t, last().text)).toMatchObject([{ cvv: '111' }, { cvv: '222' }]);
  expect((await send(`cc=${VISA}&cc=${MASTERCARD}&code=111`, FORM_TYPE)).error.message).toMatch(
    /not clear which card/,
  );

  await send(`cc=${VISA}&holder=Zo%EB`, `${FORM_TYPE}; charset=windows-1252`);
  expect(await cardsIn(t, last().text)).toMatchObject([{ name: 'Zoë' }]);

  await send('', '', { method: 'GET', path: `/book?a=1&cc=${VISA}` });
  expect(last().url.replace(IDS, 'ID')).toBe('/api/book?a=1&cc=ID');
});

test('a card can be saved for good, with its expiry left in the message', async () => {
  const { send, last } = await inboundRoute(t, {
    number: ['$.n'],
    expiry: ['$.e'],
    cvv: ['$.c'],
    save: true,
    keep: ['expiry'],
  });
  await send(`{"n":"${VISA}","e":"0331","c":"123"}`);
  const { n, e, c } = JSON.parse(last().text);
  expect([e, c]).toEqual(['0331', n]);
  expect((await t.api('GET', `/v1/payment-methods/${n}`)).body.card).toMatchObject({
    last4: '4242',
    expMonth: 3,
    expYear: 2031,
  });
});

test('a security code without a card is dropped', async () => {
  const { send, last } = await inboundRoute(t, { number: ['$.n'], cvv: ['$.c'] });
  await send('{"c":"123"}');
  expect(last().text).toBe('{"c":""}');
});

test('any field can be a secret, with the same id for the same value if asked, and goes out again unchanged', async () => {
  const { send, last } = await inboundRoute(t, { secret: ['$.password'], stableSecret: ['$.passports[*]'] });
  const message = JSON.stringify({ password: ' pä"ss\n', passports: ['007', 'X1', '007'] });
  await send(message);
  const first = JSON.parse(last().text);
  await send(message);
  const second = JSON.parse(last().text);
  expect(second.passports).toEqual(first.passports);
  expect(new Set([first.password, second.password, ...first.passports]).size).toBe(4);

  const out = await outboundRoute(t);
  await out.send(last().text.replace(IDS, '{{$&}}'));
  expect(out.last().text).toBe(message);
});

test('a message without cards, a compressed one and one with a vague type are handled', async () => {
  const { send, last } = await inboundRoute(t, { number: ['$.n', '//n'] });
  await send('<cancel id="1"/>', XML_TYPE);
  expect(last().text).toBe('<cancel id="1"/>');
  await send(gzipSync(`{"n":"${VISA}"}`), JSON_TYPE, { headers: { 'content-encoding': 'gzip' } });
  expect([last().text.replace(IDS, 'ID'), last().headers['content-encoding']]).toEqual([
    '{"n":"ID"}',
    undefined,
  ]);
  for (const type of ['', 'text/plain', FORM_TYPE]) {
    expect((await send(`<n>${VISA}</n>`, type)).status).toBe(200);
    expect(last().text.replace(IDS, 'ID')).toBe('<n>ID</n>');
  }
});
