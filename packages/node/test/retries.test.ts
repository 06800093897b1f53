import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { Cardframe, CardframeError } from '../src/index.ts';
import { parseRetryAfter, pauseAfter } from '../src/retry.ts';
import { serve, serviceForFile } from './support/service.ts';

const { service, client, tokenize } = await serviceForFile();

const dropReply = (response) => response.destroy();
const cutReply = (response) => response.writeHead(201).write('{"id":', () => response.destroy());
const badGateway = (response) => response.writeHead(502).end('<h1>Bad gateway</h1>');
const silence = () => {};

/** A client whose requests all reach the service, but whose first replies suffer these faults. */
async function unreliable(faults, options = {}) {
  const keys = [];
  const origin = await serve(async (request, response) => {
    const fault = faults[keys.push(request.headers['idempotency-key']) - 1];
    const { method, headers } = request;
    const body = await buffer(request);
    const reply = await fetch(service.origin + request.url, {
      method,
      headers,
      ...(body.length && { body }),
    });
    const text = await reply.text();
    if (fault) fault(response);
    else response.writeHead(reply.status).end(text);
  });
  return { keys, flaky: Cardframe({ key: service.secretKey, origin, ...options }) };
}

async function paid() {
  return client.payments.create({ amount: 1000, currency: 'EUR', token: (await tokenize()).id });
}

test('a refund whose replies are lost is made once', async () => {
  const { id } = await paid();
  const { flaky, keys } = await unreliable([dropReply, cutReply, badGateway], { retries: 3 });
  expect((await flaky.payments.refund(id, { amount: 100 })).amount).toBe(100);
  expect([keys.length, new Set(keys).size]).toEqual([4, 1]);
  expect((await client.payments.get(id)).amountRefunded).toBe(100);

  await flaky.payments.refund(id, { amount: 100 });
  expect((await client.payments.get(id)).amountRefunded).toBe(200);
});

test('when the retries run out, the error has the key to go on with, but does not print it', async () => {
  const { id } = await paid();
  const { flaky, keys } = await unreliable([dropReply, dropReply], { retries: 1 });
  const error = await flaky.payments.refund(id, { amount: 100 }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'network_error', retryable: true });
  expect(keys).toEqual([error.idempotencyKey, error.idempotencyKey]);
  expect(inspect(error)).not.toContain(error.idempotencyKey);

  await client.payments.refund(id, { amount: 100 }, { idempotencyKey: error.idempotencyKey });
  expect((await client.payments.get(id)).amountRefunded).toBe(100);
});

test('a delete whose reply is lost still succeeds', async () => {
  const { id } = await client.customers.create();
  const { flaky } = await unreliable([dropReply]);
  expect(await flaky.customers.delete(id)).toEqual({ id, deleted: true });
  await expect(flaky.customers.delete(id)).rejects.toMatchObject({ code: 'not_found' });
});

test('a refusal is not tried again', async () => {
  const { flaky, keys } = await unreliable([]);
  await expect(flaky.customers.create({ email: 'none' })).rejects.toMatchObject({ field: 'email' });
  expect(keys).toHaveLength(1);
});

test('a silent service times out, and a signal stops the call for good', async () => {
  const controller = new AbortController();
  const reason = new Error('The shopper left.');
  const aborted = await unreliable([() => controller.abort(reason)]);
  await expect(aborted.flaky.customers.list({}, { signal: controller.signal })).rejects.toBe(reason);
  expect(aborted.keys).toHaveLength(1);

  const silent = Cardframe({ key: service.secretKey, origin: await serve(silence), retries: 0, timeout: 50 });
  await expect(silent.customers.list()).rejects.toMatchObject({ code: 'timeout', retryable: true });
});

test('a redirect is not followed with the key', async () => {
  const { flaky, keys } = await unreliable([(response) => response.writeHead(307, { location: '/' }).end()]);
  await expect(flaky.customers.list()).rejects.toMatchObject({ code: 'unexpected_reply', status: 307 });
  expect(keys).toHaveLength(1);
});

test('waits as long as Retry-After asks, up to a minute', () => {
  const limited = (retryAfter) => new CardframeError('rate_limited', '', { retryable: true, retryAfter });
  expect(pauseAfter(limited(7), 1)).toBeGreaterThanOrEqual(7000);
  expect(pauseAfter(limited(61), 1)).toBeUndefined();
  expect(pauseAfter(limited(undefined), 30)).toBeLessThanOrEqual(8000);
  const now = Date.UTC(2030, 0, 1);
  const headers = ['7', new Date(now + 9000).toUTCString(), 'soon', '-1'];
  expect(headers.map((header) => parseRetryAfter(header, now))).toEqual([7, 9, undefined, undefined]);
});
