import { inspect } from 'node:util';
import { testCards } from '@cardframe/testing';
import { expect, test } from 'vitest';
import { Cardframe, CardframeError } from '../src/index.ts';
import { serviceForFile } from './support/service.ts';

const { service, client, tokenize } = await serviceForFile();
const { origin, secretKey: key } = service;
const price = { amount: 1000, currency: 'EUR' };

async function all(list) {
  const items = [];
  for await (const item of list) items.push(item);
  return items;
}

test('authorises, captures in part and refunds', async () => {
  const { id: token } = await tokenize();
  const { id, status } = await client.payments.create({ ...price, token, capture: false });
  expect(status).toBe('authorized');
  expect((await client.tokens.get(token)).status).toBe('used');
  await client.payments.capture(id, { amount: 800 });
  await client.payments.refund(id, { amount: 300 });
  await client.payments.refund(id);
  expect((await all(client.payments.listRefunds(id, { limit: 1 }))).map((r) => r.amount)).toEqual([500, 300]);
  expect(await client.payments.get(id)).toMatchObject({ amountCaptured: 800, amountRefunded: 800 });
});

test('cancels a hold, and filters payments by status and date', async () => {
  const held = await client.payments.create({ ...price, token: (await tokenize()).id, capture: false });
  await client.payments.cancel(held.id);
  const createdAt = new Date(held.createdAt);
  const from = await client.payments.list({ status: 'cancelled', createdFrom: createdAt });
  const before = await client.payments.list({ status: 'cancelled', createdBefore: createdAt });
  expect([from.data.map(({ id }) => id), before.data]).toEqual([[held.id], []]);
});

test('a decline is a result, and a spent token is an error', async () => {
  const request = { ...price, token: (await tokenize(testCards.insufficientFunds)).id };
  expect(await client.payments.create(request)).toMatchObject({ failure: { code: 'insufficient_funds' } });
  const error = await client.payments.create(request).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CardframeError);
  expect(error).toMatchObject({ code: 'token_used', status: 409, retryable: false });
  expect(error.requestId).toMatch(/\w{8}/);
});

test('keeps customers, cards, secrets and sessions', async () => {
  const { id: customer } = await client.customers.create();
  expect((await client.customers.update(customer, { name: 'Zoë' })).name).toBe('Zoë');
  const card = await client.paymentMethods.create({ token: (await tokenize()).id, customer });
  expect(await all(client.paymentMethods.list({ customer }))).toEqual([card]);
  await client.customers.delete(customer);
  await expect(client.paymentMethods.get(card.id)).rejects.toMatchObject({ code: 'not_found' });

  const secret = await client.secrets.create({ value: 'open sesame' });
  expect(await client.secrets.delete(secret.id)).toEqual({ id: secret.id, deleted: true });
  expect((await client.sessions.create({ origin: 'http://localhost:3000' })).attempts).toBe(5);
});

test('a list gives one page when awaited, and fetches further pages only as a loop needs them', async () => {
  const made = [];
  for (let count = 0; count < 5; count++) made.unshift((await client.customers.create()).id);
  let requests = 0;
  const counted = Cardframe({ key, origin, fetch: (...args) => (requests++, fetch(...args)) });

  const page = await counted.customers.list({ limit: 2 });
  expect([page.data.length, page.hasMore, requests]).toEqual([2, true, 1]);
  for await (const { id } of counted.customers.list({ limit: 2 })) if (id === made[2]) break;
  expect(requests).toBe(3);
  const rest = await all(counted.customers.list({ limit: 2, cursor: page.nextCursor }));
  expect(rest.map(({ id }) => id)).toEqual(made.slice(2));
  await expect(all(client.customers.list({ limit: 0 }))).rejects.toMatchObject({ field: 'limit' });
});

test('an id cannot name another route', async () => {
  for (const id of ['', '.', '..', undefined, { id: 'x' }])
    await expect(client.customers.get(id)).rejects.toMatchObject({ code: 'invalid_options' });
  for (const id of ['../payments', '%2e%2e/payments', '?limit=1'])
    await expect(client.customers.get(id)).rejects.toMatchObject({ code: 'not_found' });
});

test('takes a key and an origin as they come out of a file, and never shows the key', async () => {
  const untidy = Cardframe({ key: `${key}\r\n`, origin: ` ${origin}/\n` });
  expect(await untidy.merchant.get()).toMatchObject({ name: 'dev', mode: 'test' });
  expect(inspect(untidy, { depth: null, showHidden: true })).not.toContain(key);
});

test.each([
  [undefined, 'Pass { key, origin }'],
  [{ origin, key: service.publishableKey }, 'publishable key'],
  [{ origin }, 'must be a secret key'],
  [{ key, origin: `${origin}/v1` }, 'without a path'],
  [{ key, origin, retry: 1 }, 'no option "retry"'],
  [{ key, origin, timeout: Infinity }, '"timeout"'],
])('says what is wrong with its options (%#)', (options, message) => {
  expect(() => Cardframe(options)).toThrow(message);
});
