import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { storedBytes } from '../support/stored-bytes.ts';
import { auditOf, FORM_TYPE, inboundRoute, JSON_TYPE, XML_TYPE } from './support.ts';

const t = await serviceForFile();
const VISA = '4242424242424242';
const BOOKING = `{"n":"${VISA}"}`;
const fields = { number: ['$..n', '//n', 'n'], expiry: ['$..e'], secret: ['$.s'] };
const countTokens = async () => (await t.service.store.db.selectFrom('tokens').select('id').execute()).length;

test("the partner's authorisation and the merchant's reply pass through, traced and audited", async () => {
  const { send, last } = await inboundRoute(t, fields, (response) =>
    response.writeHead(201, { 'content-type': 'text/html', 'x-booking': 'B7' }).end('<p>Booked</p>'),
  );
  const headers = {
    authorization: 'Basic cGFydG5lcjp3b3Jk',
    soapaction: '"book"',
    'x-forwarded-for': '192.0.2.1',
  };
  const reply = await send(BOOKING, JSON_TYPE, { path: '/new?a=1', headers });
  const trace = reply.headers['cardframe-trace-id'];
  expect(last()).toMatchObject({
    url: '/api/new?a=1',
    headers: { ...headers, 'x-forwarded-for': '127.0.0.1', 'cardframe-trace-id': trace },
  });
  expect(last().headers['cardframe-route-key']).toBeUndefined();
  expect(reply).toMatchObject({ status: 201, text: '<p>Booked</p>' });
  expect(reply.headers).toMatchObject({
    'x-booking': 'B7',
    'content-type': 'text/html',
    'cardframe-upstream-status': '201',
    'content-security-policy': expect.stringMatching(/^sandbox;/),
    'cardframe-vault-ms': expect.stringMatching(/^\d/),
    'cardframe-upstream-ms': expect.stringMatching(/^\d/),
  });
  expect(await auditOf(t, trace)).toMatchObject([
    { action: 'proxy.inbound', ids: [JSON.parse(last().text).n.slice(0, 30)] },
    { action: 'proxy.result', status: 201 },
  ]);
  expect([t.logs.join().includes(VISA), (await storedBytes(t)).includes(VISA)]).toEqual([false, false]);
});

test('a route needs its key, in a header or the query, and can be held to addresses and a rate', async () => {
  const { base, key, last, requests } = await inboundRoute(t, { ...fields, allowFrom: ['::1, 127.0.0.0/8'] });
  const post = (path: string) => t.request('POST', path, undefined, BOOKING);
  for (const query of ['', '?cardframe-key=rk_wrong'])
    expect((await post(base + query)).body.error.code).toBe('route_forbidden');
  expect((await post('/v1/inbound/unknown')).status).toBe(404);
  expect(requests).toEqual([]);
  await post(`${base}?a=1&cardframe-key=${key}&b=2`);
  expect(last().url).toBe('/api?a=1&b=2');

  const elsewhere = await inboundRoute(t, { ...fields, allowFrom: ['192.0.2.0/24'] });
  expect((await elsewhere.send(BOOKING)).error.message).toMatch(/your address/);

  const limited = await inboundRoute(t, fields);
  await t.merchant.set({ requestsPerMinutePerKey: 1 });
  const replies = await Promise.all([1, 2, 3].map(() => limited.send(BOOKING)));
  await t.merchant.set({ requestsPerMinutePerKey: undefined });
  expect(replies.map(({ status }) => status)).toContain(429);
});

test('nothing stays in the vault if the merchant turns the partner away, or cannot be reached', async () => {
  const { send, close } = await inboundRoute(t, { ...fields, key: false }, (response) =>
    response.writeHead(401, { 'www-authenticate': 'Basic realm="hotel"' }).end(),
  );
  const before = await countTokens();
  expect(await send(BOOKING)).toMatchObject({
    status: 401,
    headers: { 'www-authenticate': 'Basic realm="hotel"' },
  });
  await close();
  expect((await send(BOOKING)).error.code).toBe('upstream_unreachable');
  expect(await countTokens()).toBe(before);
});

test.each([
  ['cut JSON', BOOKING.slice(0, -1), JSON_TYPE, /not valid JSON at line 1/],
  ['JSON with a comment', `${BOOKING} // x`, JSON_TYPE, /not valid JSON/],
  ['two JSON documents', BOOKING + BOOKING, JSON_TYPE, /not valid JSON/],
  ['a repeated property', `{"n":"${VISA}","n":""}`, JSON_TYPE, /same name/],
  ['an object for a value', `{"n":{"v":"${VISA}"}}`, JSON_TYPE, /not a single value/],
  ['deep JSON', '['.repeat(100_000), JSON_TYPE, /more than 64 levels/],
  ['too many cards', `[${Array(501).fill(BOOKING)}]`, JSON_TYPE, /more than 500/],
  ['one bad card among good', `[${BOOKING},{"n":"4242424242424241"}]`, JSON_TYPE, /card number/],
  ['a bad expiry', `{"n":"${VISA}","e":"13/13"}`, JSON_TYPE, /expiry/],
  ['an overlong secret', `{"s":"${'a'.repeat(4097)}"}`, JSON_TYPE, /too long/],
  ['a card in a field that is not named', `{"other":"${VISA}"}`, JSON_TYPE, /none in the fields/],
  ['a card in another namespace', `<n xmlns="urn:x">${VISA}</n>`, XML_TYPE, /none in the fields/],
  ['cut XML', `<a><n>${VISA}</n>`, XML_TYPE, /not well-formed/],
  ['an unbound prefix', `<x:n>${VISA}</x:n>`, XML_TYPE, /not well-formed/],
  ['a DTD', `<!DOCTYPE n [<!ENTITY a "${VISA}">]><n>&a;</n>`, XML_TYPE, /DTDs and entities/],
  ['an entity', '<n>&a;</n>', XML_TYPE, /undefined entity/],
  ['elements for a value', `<n><v>${VISA}</v></n>`, XML_TYPE, /not a single value/],
  ['deep XML', '<a>'.repeat(100_000), XML_TYPE, /more than 64 levels/],
  ['a broken form', `n=${VISA}&a=%zz`, FORM_TYPE, /begins no escape/],
  ['another format', `n\n${VISA}`, 'multipart/form-data; boundary=x', /Send this body as/],
])('%s is not forwarded, and nothing is vaulted', async (_, body, type, cause) => {
  const { send, requests } = await inboundRoute(t, fields);
  const before = await countTokens();
  const { status, error, text } = await send(body, type);
  expect(error.message).toMatch(cause);
  expect(status).toBeLessThan(500);
  expect([requests, await countTokens(), text.includes('4242')]).toEqual([[], before, false]);
});

test('a wide document is read, unless its selector would take too many steps', async () => {
  const { send } = await inboundRoute(t, { number: ['$[*].n', '//a/@n'] });
  expect((await send(`[${'1,'.repeat(300_000)}${BOOKING}]`)).status).toBe(200);
  expect((await send(`<r>${'<a/>'.repeat(20_000)}<a n="${VISA}"/></r>`, XML_TYPE)).status).toBe(200);
  expect((await send(`<r>${'<a n=""/>'.repeat(20_000)}</r>`, XML_TYPE)).error.message).toMatch(
    /too many steps/,
  );
});

test('64 levels are within the limit', async () => {
  const { send } = await inboundRoute(t, fields);
  expect((await send(`${'['.repeat(63)}${BOOKING}${']'.repeat(63)}`)).status).toBe(200);
  expect((await send(`${'<a>'.repeat(63)}<n>${VISA}</n>${'</a>'.repeat(63)}`, XML_TYPE)).status).toBe(200);
});

test('a format that the route has no selector for is refused', async () => {
  const { send } = await inboundRoute(t, { number: ['$.n'] });
  expect((await send('<n>1</n>', XML_TYPE)).error.message).toBe('Send this body as application/json.');
});

test('a route can let numbers pass that only look like cards', async () => {
  const { send } = await inboundRoute(t, { ...fields, detectCards: false });
  expect((await send(`{"reference":"${VISA}"}`)).status).toBe(200);
});
