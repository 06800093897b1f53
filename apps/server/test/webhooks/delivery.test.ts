import type { ServerResponse } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/time.ts';
import { enqueueEvent } from '../../src/webhooks/outbox.ts';
import { type Answer, type Recorded, recordingServer } from '../support/recording-server.ts';
import { startService, type TestService } from '../support/service.ts';

const JOB = 'deliver-webhooks';
const until = (check: () => void) => vi.waitFor(check, { timeout: 20_000 });

async function node(of?: TestService) {
  const started = await startService(of?.service.config);
  onTestFinished(() => started.close());
  return started;
}

async function setUp(answer?: Answer, events?: string[]) {
  const t = await node();
  const shop = await recordingServer(answer);
  const { id, secret } = (
    await t.api('POST', '/v1/webhook-endpoints', { url: `${shop.url}/hook?a=1`, events })
  ).body;
  const path = `/v1/webhook-endpoints/${id}`;
  const emit = (type = 'payment.succeeded', owner = {}) =>
    t.service.store.transaction((trx) =>
      enqueueEvent(t.service, trx, { merchantId: t.merchant.id, mode: 'test', ...owner }, type, {
        note: 'Zoë',
      }),
    );
  const deliveries = async (query = '') => (await t.api('GET', `${path}/deliveries${query}`)).body.data;
  return { t, requests: shop.requests, secret, path, emit, deliveries };
}

const verify = (secret: string, { body, headers }: Recorded) =>
  new Webhook(secret).verify(body, headers as Record<string, string>);

test('an event arrives once, signed in the Standard Webhooks format', async () => {
  const { t, requests, secret, emit, deliveries } = await setUp();
  await emit();
  await t.runJob(JOB);
  t.advanceClock(DAY);
  await t.runJob(JOB);
  expect(requests.map(({ url }) => url)).toEqual(['/hook?a=1']);
  expect(verify(secret, requests[0]!)).toEqual({
    id: requests[0]!.headers['webhook-id'],
    type: 'payment.succeeded',
    timestamp: expect.stringMatching(/Z$/),
    mode: 'test',
    data: { note: 'Zoë' },
  });
  expect(await deliveries()).toMatchObject([{ status: 'delivered', attempts: 1, lastResult: 'HTTP 200' }]);
});

test('an event of a transaction that rolled back is never sent', async () => {
  const { t, deliveries } = await setUp();
  const failing = t.service.store.transaction(async (trx) => {
    await enqueueEvent(t.service, trx, { merchantId: t.merchant.id, mode: 'test' }, 'payment.failed', {});
    throw new Error('undone');
  });
  await expect(failing).rejects.toThrow('undone');
  expect(await deliveries()).toEqual([]);
});

test('an endpoint gets only its own merchant, mode and event types', async () => {
  const { t, requests, emit } = await setUp(undefined, ['payment.failed', 'refund.*']);
  await emit('payment.failed', { mode: 'live' });
  await emit('payment.failed', { merchantId: (await t.addMerchant()).id });
  for (const type of ['payment.succeeded', 'payment.failed', 'refund.succeeded']) await emit(type);
  await t.runJob(JOB);
  expect(requests.map(({ text }) => JSON.parse(text).type).sort()).toEqual([
    'payment.failed',
    'refund.succeeded',
  ]);
});

test('retries with growing pauses, gives up, and can be sent again by hand', async () => {
  let status = 500;
  const { t, requests, path, emit, deliveries } = await setUp((response) => response.writeHead(status).end());
  await emit();
  await t.runJob(JOB);
  const pauses = [
    5 * SECOND,
    30 * SECOND,
    5 * MINUTE,
    30 * MINUTE,
    ...[2, 5, 10, 14, 20, 24].map((n) => n * HOUR),
  ];
  for (const [index, pause] of pauses.entries()) {
    const [{ nextAttemptAt, attempts }] = await deliveries();
    const sentAt = Number(requests.at(-1)!.headers['webhook-timestamp']) * SECOND;
    expect(attempts).toBe(index + 1);
    expect(Date.parse(nextAttemptAt) - sentAt).toBeGreaterThanOrEqual(pause);
    t.advanceClock(Math.ceil(pause * 1.1));
    await t.runJob(JOB);
  }
  const [failed] = await deliveries('?status=failed');
  expect(failed).toMatchObject({ attempts: 11, nextAttemptAt: null, lastResult: 'HTTP 500' });
  expect(new Set(requests.map(({ headers, text }) => headers['webhook-id'] + text)).size).toBe(1);

  status = 204;
  await t.api('POST', `${path}/deliveries/${failed.id}/retry`);
  await t.runJob(JOB);
  expect(await deliveries()).toMatchObject([{ status: 'delivered', attempts: 12 }]);

  t.advanceClock(30 * DAY);
  await t.runJob('sweep-webhooks');
  expect(await deliveries()).toEqual([]);
});

test('waits as long as Retry-After asks, and counts a redirect as a failure', async () => {
  const { t, requests, emit, deliveries } = await setUp((response) =>
    response.writeHead(307, { location: '/other', 'retry-after': '3600' }).end(),
  );
  await emit();
  await t.runJob(JOB);
  t.advanceClock(50 * MINUTE);
  await t.runJob(JOB);
  expect(requests).toHaveLength(1);
  expect(await deliveries()).toMatchObject([{ status: 'pending', lastResult: 'HTTP 307' }]);
});

test('two nodes send each event once', async () => {
  const { t, requests, emit } = await setUp();
  const second = await node(t);
  for (let count = 0; count < 40; count++) await emit();
  await Promise.all([t.runJob(JOB), second.runJob(JOB)]);
  expect(requests).toHaveLength(40);
  expect(new Set(requests.map(({ headers }) => headers['webhook-id'])).size).toBe(40);
});

test('a new process takes over from one that stalled in mid-attempt, and its result stands', async () => {
  const held: ServerResponse[] = [];
  const { t, requests, emit, deliveries } = await setUp(
    (response) => held.push(response) > 1 && response.end(),
  );
  await emit();
  const stalled = t.runJob(JOB);
  await until(() => expect(requests).toHaveLength(1));
  const restarted = await node(t);
  await restarted.runJob(JOB);
  expect(requests).toHaveLength(1);
  restarted.advanceClock(MINUTE);
  await restarted.runJob(JOB);
  held[0]!.destroy();
  await stalled;
  expect(await deliveries()).toMatchObject([{ status: 'delivered', attempts: 2 }]);
});

test('an endpoint that hangs does not hold up another', async () => {
  const held: ServerResponse[] = [];
  let hanging = true;
  const { t, emit } = await setUp((response) => (hanging ? held.push(response) : response.end()));
  for (let count = 0; count < 70; count++) await emit();
  const run = t.runJob(JOB);
  await until(() => expect(held).toHaveLength(4));
  const other = await recordingServer();
  await t.api('POST', '/v1/webhook-endpoints', { url: other.url });
  await emit();
  await until(() => expect(other.requests).toHaveLength(1));
  expect(held).toHaveLength(4);
  hanging = false;
  for (const response of held) response.end();
  await run;
});

test('the guard is asked again at every attempt', async () => {
  const { t, requests, emit, deliveries } = await setUp();
  await emit();
  t.service.config.development = false;
  await t.runJob(JOB);
  expect(requests).toEqual([]);
  expect((await deliveries())[0].lastResult).toMatch(/not a public address/);
});

test('a rolled secret signs beside the new one for a day', async () => {
  const { t, requests, secret, path, emit } = await setUp();
  const rolled = (await t.api('POST', `${path}/roll-secret`)).body.secret;
  expect(rolled).not.toBe(secret);
  await emit();
  await t.runJob(JOB);
  expect(verify(secret, requests[0]!)).toEqual(verify(rolled, requests[0]!));
  t.advanceClock(DAY);
  await emit();
  await t.runJob(JOB);
  const { headers, text } = requests[1]!;
  const sentAt = new Date(Number(headers['webhook-timestamp']) * SECOND);
  expect(headers['webhook-signature']).toBe(
    new Webhook(rolled).sign(String(headers['webhook-id']), sentAt, text),
  );
});
