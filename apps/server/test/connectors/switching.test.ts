import { expect, test } from 'vitest';
import { removeAccount, updateAccount, useAccount } from '../../src/connectors/accounts/changes.ts';
import { DAY, HOUR } from '../../src/time.ts';
import { ADYEN_SECRETS, adyenWebhook } from './stand-ins/adyen-webhook.ts';
import { standInRig } from './support/rig.ts';
import { adyen, stripe } from './support/targets.ts';

test('after a change of processor, old payments stay where they were made and saved cards pay at the new one', async () => {
  const old = await standInRig(stripe);
  const held = await old.pay({ capture: false });
  const paid = await old.pay({ save: true, usage: 'recurring' });
  const current = await standInRig(adyen, { node: old.node });

  await old.act(held.id, 'capture');
  await old.act(paid.id, 'refunds', { amount: 100 });
  old.expectMoney(held.id, { captured: 1000 });
  old.expectMoney(paid.id, { captured: 1000, refunded: 100 });
  expect(new Set(await old.deliverNew())).toEqual(new Set([200]));
  expect(current.relay.exchanges).toEqual([]);

  const renewal = await current.order({ paymentMethod: paid.paymentMethod, initiator: 'merchant' });
  expect(renewal).toMatchObject({ status: 'succeeded', processor: { name: 'adyen' } });
  expect(current.lastSent(adyen.requests.authorize).paymentMethod).toMatchObject({
    number: '4242424242424242',
    networkPaymentReference: paid.outcome.networkTransactionId,
  });

  for (const name of ['stripe', 'test-bank']) {
    await useAccount(old.node.service, old.scope, name);
    const payment = await old.order({ paymentMethod: paid.paymentMethod });
    expect(payment).toMatchObject({ status: 'succeeded', processor: { name } });
  }
});

test('two accounts at one processor keep their payments and webhooks apart', async () => {
  const first = await standInRig(adyen);
  const { id } = await first.pay({ capture: false });
  const second = await standInRig(adyen, { node: first.node, name: 'adyen-us' });
  await first.act(id, 'capture');
  expect(second.relay.exchanges).toEqual([]);

  await first.standIn.webhooks.drained();
  expect(await second.deliver(first.webhooks.at(-1)!)).toBe(200);
  expect((await first.read(id)).status).toBe('processing');
  expect((await first.concluded(id)).status).toBe('succeeded');
});

test('an account serves only its own merchant and mode', async () => {
  const { node } = await standInRig(stripe);
  const pay = async ({ publishableKey, secretKey }) => {
    const token = await node.tokenize({ number: '4539148803436467' }, publishableKey);
    return (await node.request('POST', '/v1/payments', secretKey, { amount: 1000, currency: 'EUR', token }))
      .body;
  };
  expect((await pay(await node.addMerchant())).processor.name).toBe('test-bank');
  expect((await pay(node.merchant.live)).error.code).toBe('no_connector');
  expect(
    (await node.request('POST', `/v1/processor-webhooks/${node.merchant.id}/live/stripe`, undefined, {}))
      .status,
  ).toBe(404);
});

test("a removed account's payments are not sent to another", async () => {
  const old = await standInRig(stripe);
  const { id } = await old.pay();
  const current = await standInRig(stripe, { node: old.node, name: 'stripe-2' });
  await expect(removeAccount(old.node.service, old.scope, 'stripe')).rejects.toThrow('has payments');
  await removeAccount(old.node.service, old.scope, 'stripe', true);
  expect((await old.act(id, 'refunds')).body.error).toMatchObject({
    code: 'no_connector',
    message: expect.stringContaining('removed'),
  });
  expect((await old.read(id)).amountRefundable).toBe(1000);
  expect(current.relay.exchanges).toEqual([]);
});

test('a replaced webhook secret counts for one more day, and an event is remembered for 45', async () => {
  const rig = await standInRig(adyen);
  const event = {
    eventCode: 'REPORT_AVAILABLE',
    pspReference: 'r',
    merchantReference: '',
    amount: { value: 0, currency: 'EUR' },
  };
  const keys = [ADYEN_SECRETS.webhookSecret, 'cd'.repeat(32)];
  const statuses = () => Promise.all(keys.map((key) => rig.deliver(adyenWebhook(event, key))));
  expect(await statuses()).toEqual([200, 401]);
  await updateAccount(rig.node.service, rig.scope, 'adyen', {
    secrets: { webhookSecret: keys[1] },
    settings: {},
  });
  rig.node.advanceClock(23 * HOUR);
  expect(await statuses()).toEqual([200, 200]);
  rig.node.advanceClock(2 * HOUR);
  expect(await statuses()).toEqual([401, 200]);

  for (const [days, left] of [
    [40, 1],
    [5, 0],
  ] as const) {
    rig.node.advanceClock(days * DAY);
    await rig.node.runJob('sweep-processor-events');
    expect(await rig.node.service.store.db.selectFrom('processorEvents').selectAll().execute()).toHaveLength(
      left,
    );
  }
});
