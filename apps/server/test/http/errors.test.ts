import { connect } from 'node:net';
import { text as readAll } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';

const t = await serviceForFile();
const { publishableKey: pk, secretKey: sk } = t.merchant;
const card = { type: 'card', card: VISA };

test.each([
  ['broken JSON', pk, `{"card":{"number":"${VISA.number}"`, {}, 400, 'invalid_json'],
  ['a poisoned prototype', pk, '{"__proto__":{"a":1}}', {}, 400, 'invalid_json'],
  ['no body', pk, undefined, {}, 400, 'invalid_request'],
  ['an array', pk, [VISA.number], {}, 400, 'invalid_request'],
  ['deep nesting', pk, '['.repeat(20_000) + ']'.repeat(20_000), {}, 400, 'invalid_request'],
  [
    'a number as a JSON number',
    pk,
    { type: 'card', card: { ...VISA, number: Number(VISA.number) } },
    {},
    400,
    'invalid_request',
  ],
  ['the number as the type', pk, { type: VISA.number }, {}, 400, 'invalid_request'],
  ["the number as a property's name", pk, { ...card, [VISA.number]: 1 }, {}, 400, 'invalid_request'],
  ['a NUL', pk, { type: 'card', card: { ...VISA, name: 'a\0' } }, {}, 400, 'invalid_request'],
  ['an oversized body', pk, { ...card, padding: 'x'.repeat(70_000) }, {}, 413, 'body_too_large'],
  ['plain text', pk, JSON.stringify(card), { 'content-type': 'text/plain' }, 415, 'unsupported_media_type'],
  ['no key', undefined, card, {}, 401, 'invalid_key'],
  ['an unknown key', `pk_test_${VISA.number}`, card, {}, 401, 'invalid_key'],
  ['the secret key', sk, card, {}, 403, 'wrong_key_type'],
])('%s gets a 4xx in the one shape, without the card', async (_, key, body, headers, status, code) => {
  const reply = await t.request('POST', '/v1/tokens', key, body, headers);
  expect([reply.status, reply.body.error]).toEqual([
    status,
    expect.objectContaining({ code, message: expect.any(String), retryable: false }),
  ]);
  expect(reply.text + t.logs.join('')).not.toContain('42424242');
});

test('a wrong property is named', async () => {
  const { body } = await t.request('POST', '/v1/tokens', pk, { type: 'card', card: { ...VISA, cvc: '123' } });
  expect(body.error).toMatchObject({ field: 'card.cvc', message: 'card.cvc: not a known property.' });
});

test.each([`/v1/${VISA.number}`, `/v1/tokens/%zz${VISA.number}`, `/v1/tokens/${VISA.number.repeat(30)}`])(
  'the path %s is not echoed',
  async (path) => {
    const reply = await t.api('GET', path);
    expect(reply.body.error.code).toMatch(/^(not_found|invalid_request)$/);
    expect(reply.text + t.logs.join('')).not.toContain('42424242');
  },
);

test('a body with a byte-order mark is read', async () => {
  expect((await t.request('POST', '/v1/tokens', pk, `\ufeff${JSON.stringify(card)}`)).status).toBe(201);
});

test('bytes that are not HTTP get the one shape too', async () => {
  const socket = connect(Number(new URL(t.origin).port), '127.0.0.1');
  socket.write('nonsense\r\n\r\n');
  expect(await readAll(socket)).toMatch(/^HTTP\/1.1 400[^]*"code":"invalid_request"/);
});

test("a reply's request id finds its line in the log", async () => {
  const id = (await t.api('GET', '/v1/customers')).headers.get('x-request-id');
  await expect
    .poll(() => t.logs.map((line) => JSON.parse(line)).find((line) => line.reqId === id))
    .toMatchObject({ route: '/v1/customers', status: 200, merchant: t.merchant.id });
});

test('the log redacts what slips into a message, and stays JSON', async () => {
  const token = await t.tokenize();
  t.service.log.error(
    { err: new Error(`4242 4242 4242 4242 ${sk} ${token}`), at: 1_800_000_000_000 },
    'slip',
  );
  expect(JSON.parse(t.logs.find((line) => line.includes('slip'))).err.message).toBe(
    `[redacted] sk_test_[redacted] ${token.slice(0, 30)}`,
  );
});

test('the OpenAPI document has the schemas and the keys', async () => {
  const { post } = (await t.request('GET', '/v1/openapi.json')).body.paths['/v1/tokens'];
  expect(post.security).toEqual([{ publishableKey: [] }]);
  expect(JSON.stringify(post.requestBody)).toContain('expMonth');
  expect(Object.keys(post.responses)).toEqual(['201', 'default']);
});
