import { expect, test } from 'vitest';
import { DAY, SECOND } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';
import { listenToEvents, paymentsOn } from './support.ts';

const node = await serviceForFile();
const { pay, read, act, after, events } = paymentsOn(node);
await listenToEvents(node);
const authorize = () => pay(VISA.number, { capture: false });
const codeOf = async (reply: ReturnType<typeof act>) => (await reply).body.error?.code;

test('a hold is captured once, in part, and only that can be refunded', async () => {
  const { id, status, amountCaptured } = await authorize();
  expect([status, amountCaptured]).toEqual(['authorized', 0]);
  expect(await codeOf(act(id, 'refunds'))).toBe('invalid_payment_state');
  expect(await codeOf(act(id, 'capture', { amount: 1001 }))).toBe('amount_too_large');
  expect((await act(id, 'capture', { amount: 600 })).body).toMatchObject({
    status: 'succeeded',
    amountCaptured: 600,
  });
  expect(await codeOf(act(id, 'capture', { amount: 1 }))).toBe('invalid_payment_state');
  expect(await codeOf(act(id, 'cancel'))).toBe('invalid_payment_state');

  expect((await act(id, 'refunds', { amount: 250, reason: 'Chipped' })).body).toMatchObject({
    status: 'succeeded',
    reason: 'Chipped',
  });
  expect((await act(id, 'refunds', { amount: 351 })).body.error.message).toBe('Only 350 is left to refund.');
  expect((await act(id, 'refunds')).body.amount).toBe(350);
  expect(await codeOf(act(id, 'refunds'))).toBe('amount_too_large');

  expect(await read(id)).toMatchObject({ amountRefunded: 600, amountRefundable: 0 });
  expect((await node.api('GET', `/v1/payments/${id}/refunds`)).body.data).toMatchObject([
    { amount: 350 },
    { amount: 250 },
  ]);
  expect(node.bank.entry(id)).toMatchObject({ captured: 600, refunded: 600 });
  expect((await events(id)).map(({ type }) => type)).toEqual([
    'payment.authorized',
    'payment.succeeded',
    'refund.succeeded',
    'refund.succeeded',
  ]);
});

test('capture and cancel need no body', async () => {
  const post = async (verb: string) =>
    (await node.api('POST', `/v1/payments/${(await authorize()).id}/${verb}`)).body;
  expect((await post('capture')).amountCaptured).toBe(1000);
  const cancelled = await post('cancel');
  expect(cancelled).toMatchObject({ status: 'cancelled', cancellationReason: 'merchant' });
  expect(node.bank.entry(cancelled.id)?.report.status).toBe('cancelled');
  expect(await codeOf(act(cancelled.id, 'capture'))).toBe('invalid_payment_state');
});

test('a hold is released after seven days', async () => {
  const { id, captureBefore } = await authorize();
  await after(Date.parse(captureBefore) - node.service.now() - DAY);
  expect((await read(id)).status).toBe('authorized');
  node.advanceClock(DAY);
  expect((await act(id, 'capture')).body.error.message).toBe('The hold has expired.');
  await after(0);
  expect(await read(id)).toMatchObject({ status: 'cancelled', cancellationReason: 'expired' });
  expect(node.bank.entry(id)?.report.status).toBe('cancelled');
});

test('a capture that the processor refuses leaves the hold', async () => {
  const { id } = await authorize();
  node.bank.entry(id)!.amount = 500;
  expect(await codeOf(act(id, 'capture'))).toBe('processor_refused');
  expect((await act(id, 'capture', { amount: 500 })).body.status).toBe('succeeded');
});

test('a pending refund holds its amount until it is settled', async () => {
  const { id } = await pay('4000000000005126');
  expect((await act(id, 'refunds', { amount: 700 })).body.status).toBe('processing');
  expect(await codeOf(act(id, 'refunds', { amount: 301 }))).toBe('amount_too_large');
  await after(10 * SECOND);
  expect(await read(id)).toMatchObject({ amountRefunded: 700, amountRefundable: 300 });
  expect((await events(id)).map(({ type }) => type).slice(1)).toEqual([
    'refund.processing',
    'refund.succeeded',
  ]);
});

test('a refused refund gives its amount back', async () => {
  const { id } = await pay('4000000000005134');
  expect((await act(id, 'refunds')).body).toMatchObject({
    status: 'failed',
    failure: { code: 'processor_error' },
  });
  expect(await read(id)).toMatchObject({ amountRefunded: 0, amountRefundable: 1000 });
});
