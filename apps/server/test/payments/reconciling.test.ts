import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { getMerchant } from '../../src/merchants/merchants.ts';
import { settleOperation, settlePayment } from '../../src/payments/notifications.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { startService, VISA } from '../support/service.ts';
import { faultyLine } from './faulty-line.ts';
import { listenToEvents, paymentsOn } from './support.ts';

const node = await serviceForFile();
const { pay, read, act, after, events } = paymentsOn(node);
const line = await faultyLine(node);
await listenToEvents(node);
afterAll(line.close);
afterEach(() => {
  line.otherwise = 'none';
  line.calls.length = 0;
  node.service.config.testBankUrl = relay;
  delete node.service.config.processorTimeoutMs;
});
const relay = node.service.config.testBankUrl;
const types = async (id: string) => (await events(id)).map(({ type }) => type);

test('with no answer the payment is processing, then found to be approved', async () => {
  node.service.config.testBankUrl = node.bank.origin;
  const { id, status } = await pay('4000000000000119');
  expect(status).toBe('processing');
  expect((await act(id, 'cancel')).body.error).toMatchObject({ code: 'payment_processing', retryable: true });
  await after(3 * SECOND);
  expect(await read(id)).toMatchObject({ status: 'succeeded', amountCaptured: 1000 });
  expect(await types(id)).toEqual(['payment.processing', 'payment.succeeded']);
});

test('a request that never arrived fails, and is refused if it turns up later', async () => {
  line.faults.push('lose_request');
  const { id } = await pay();
  await after(3 * SECOND);
  expect((await read(id)).failure.code).toBe('processor_unavailable');
  const late = { method: 'POST', headers: { 'content-type': 'application/json' }, body: line.calls[0]!.body };
  expect((await fetch(`${node.bank.origin}/api/payments`, late)).status).toBe(409);
});

test('a processor that is too slow is asked again for days, and is sent the card only once', async () => {
  node.service.config.processorTimeoutMs = 1000;
  line.faults.push('hold_reply');
  const { id, status } = await pay();
  await vi.waitUntil(() => line.held.pop(), 20_000);
  delete node.service.config.processorTimeoutMs;
  line.otherwise = 'lose_request';
  for (let day = 0; day < 3; day++) await after(DAY);
  expect([status, (await read(id)).status]).toEqual(['processing', 'processing']);
  line.otherwise = 'none';
  await after(HOUR);
  expect((await read(id)).status).toBe('succeeded');
  expect(line.calls.filter(({ body }) => body.includes(VISA.number))).toHaveLength(1);
});

test('another node takes over from one that stalls, and the late reply changes nothing', async () => {
  const other = await startService(node.service.config);
  line.faults.push('hold_reply');
  const paying = pay();
  const release = await vi.waitUntil(() => line.held.pop(), 20_000);
  const [recorded] = (await node.api('GET', '/v1/payments?status=processing')).body.data;
  other.advanceClock(node.service.now() - Date.now());
  await paymentsOn(other).after(MINUTE);
  await other.close();
  expect((await read(recorded.id)).status).toBe('succeeded');
  release();
  expect(await paying).toMatchObject({ id: recorded.id, amountCaptured: 1000 });
  expect(await types(recorded.id)).toEqual(['payment.succeeded']);
});

test.each(['lose_request', 'lose_reply'] as const)('a refund is made once after %s', async (fault) => {
  const { id } = await pay();
  line.faults.push(fault);
  expect((await act(id, 'refunds', { amount: 400 })).body.status).toBe('processing');
  await after(3 * SECOND);
  expect([(await read(id)).amountRefunded, node.bank.entry(id)?.refunded]).toEqual([400, 400]);
});

describe("the processor's own news", async () => {
  const { service } = node;
  const scope = {
    merchant: await getMerchant(service.store.db, node.merchant.id),
    mode: 'test',
    actor: 'test',
  } as const;
  const FAILED = { status: 'failed', failure: { code: 'processor_error' } } as const;

  test('a refund can fail after it succeeded, once and for good', async () => {
    const { id } = await pay();
    const refund = (await act(id, 'refunds', { amount: 400 })).body;
    for (const result of [FAILED, FAILED, { status: 'succeeded' } as const])
      await settleOperation(service, scope, { id: refund.id }, result);
    expect(await read(id)).toMatchObject({ amountRefunded: 0, amountRefundable: 1000 });
    expect((await types(id)).slice(1)).toEqual(['refund.succeeded', 'refund.failed']);
  });

  test('a payment can be taken back, and old news does not revive it', async () => {
    const { id, processor } = await pay();
    await settlePayment(service, scope, { reference: processor.reference }, FAILED);
    await settlePayment(service, scope, { id }, { status: 'succeeded' });
    await after(MINUTE);
    expect(await read(id)).toMatchObject({ status: 'failed', amountCaptured: 0 });
    expect(node.bank.entry(id)?.operations).toEqual([]);
  });

  test('an approval for a payment that has been given up is refunded, once', async () => {
    line.faults.push('lose_reply');
    const { id } = await pay();
    await settlePayment(service, scope, { id }, FAILED);
    for (let times = 0; times < 2; times++)
      await settlePayment(service, scope, { id }, { status: 'succeeded' });
    await after(0);
    expect((await read(id)).status).toBe('failed');
    expect(node.bank.entry(id)?.operations).toMatchObject([
      { kind: 'refund', amount: 1000, status: 'succeeded' },
    ]);
  });

  test("news about another mode's payment finds nothing", async () => {
    expect(await settlePayment(service, { ...scope, mode: 'live' }, await pay(), FAILED)).toBe(false);
  });
});
