import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/time.ts';
import { adyenWebhook } from './stand-ins/adyen-webhook.ts';
import { adyenError } from './stand-ins/adyen.ts';
import { standInRig } from './support/rig.ts';
import { adyen } from './support/targets.ts';

const PAY = adyen.requests.authorize;
const TEN_EUROS = { value: 1000, currency: 'EUR' };

describe('captures and refunds', () => {
  test('stay pending, however long, until the webhook comes', async () => {
    const rig = await standInRig(adyen);
    const { id } = await rig.pay({ capture: false });
    expect(rig.lastSent(PAY).additionalData).toEqual({ manualCapture: 'true' });
    await rig.act(id, 'capture');
    await rig.after(10 * DAY);
    expect(await rig.read(id)).toMatchObject({ status: 'processing', amountCaptured: 0 });
    await rig.deliverNew();
    expect(await rig.read(id)).toMatchObject({ status: 'succeeded', amountCaptured: 1000 });

    const refund = (await rig.act(id, 'refunds', { amount: 250 })).body;
    await rig.after(10 * DAY);
    expect((await rig.readRefund(refund)).status).toBe('processing');
    expect(await rig.read(id)).toMatchObject({ amountRefunded: 0, amountRefundable: 750 });
    await rig.deliverNew();
    expect((await rig.read(id)).amountRefunded).toBe(250);
    expect(rig.relay.exchanges).toHaveLength(3);
  });

  test('are undone where the webhook says no', async () => {
    const rig = await standInRig(adyen);
    const [held, paid] = [await rig.pay({ capture: false }), await rig.pay()];
    rig.standIn.account.refusesModifications = true;
    await rig.act(held.id, 'capture');
    const refund = (await rig.act(paid.id, 'refunds')).body;
    await rig.deliverNew();
    expect(await rig.read(held.id)).toMatchObject({ status: 'authorized', amountCaptured: 0 });
    expect((await rig.readRefund(refund)).status).toBe('failed');
    expect((await rig.read(paid.id)).amountRefundable).toBe(1000);
  });

  test.for([
    { eventCode: 'REFUND_FAILED', overtakes: false },
    { eventCode: 'REFUND_FAILED', overtakes: true },
    { eventCode: 'REFUNDED_REVERSED', overtakes: false },
    { eventCode: 'CAPTURE_FAILED', overtakes: false },
  ])('end as failed after $eventCode (before the success: $overtakes)', async ({ eventCode, overtakes }) => {
    const rig = await standInRig(adyen);
    const refunding = eventCode !== 'CAPTURE_FAILED';
    const { id, processor } = await rig.pay({ capture: refunding });
    const { body } = await rig.act(id, refunding ? 'refunds' : 'capture');
    const { pspReference } = JSON.parse(rig.relay.exchanges.at(-1)!.reply!.body!);
    if (!overtakes) await rig.deliverNew();
    // It may name the payment's reference instead of the operation's.
    const event = {
      eventCode,
      pspReference,
      originalReference: processor.reference,
      merchantReference: id,
      amount: TEN_EUROS,
    };
    await rig.deliver(adyenWebhook(event));
    await rig.deliverNew();
    expect((await (refunding ? rig.readRefund(body) : rig.read(id))).status).toBe('failed');
    expect(await rig.read(id)).toMatchObject({ amountRefunded: 0, amountCaptured: refunding ? 1000 : 0 });
  });
});

test.for([
  { eventCode: 'CAPTURE_FAILED', capture: true, status: 'failed' },
  { eventCode: 'EXPIRE', capture: false, status: 'cancelled' },
  { eventCode: 'EXPIRE', capture: true, status: 'succeeded' },
  { eventCode: 'CANCELLATION', capture: false, status: 'cancelled' },
  { eventCode: 'CHARGEBACK', capture: true, status: 'succeeded' },
])('$eventCode that we did not ask for leaves a payment $status', async ({ eventCode, capture, status }) => {
  const rig = await standInRig(adyen);
  const { id, processor } = await rig.pay({ capture });
  const event = {
    eventCode,
    pspReference: 'OTHER',
    originalReference: processor.reference,
    merchantReference: '',
    amount: TEN_EUROS,
  };
  expect(await rig.deliver(adyenWebhook(event))).toBe(200);
  expect((await rig.read(id)).status).toBe(status);
});

test('does not believe an authorisation of another amount, currency or merchant account', async () => {
  const rig = await standInRig(adyen);
  rig.relay.fail({ on: PAY, answer: 503 });
  const { id } = await rig.pay();
  const changes = [
    { amount: { value: 1, currency: 'EUR' } },
    { amount: { value: 1000, currency: 'JPY' } },
    { merchantAccountCode: 'Other' },
  ];
  for (const [index, change] of changes.entries()) {
    const event = {
      eventCode: 'AUTHORISATION',
      pspReference: `P${index}`,
      merchantReference: id,
      amount: TEN_EUROS,
    };
    expect(await rig.deliver(adyenWebhook({ ...event, ...change }))).toBe(200);
  }
  expect((await rig.read(id)).status).toBe('processing');
});

test('calls off a payment after an hour without reply or webhook, and waits for Adyen to confirm that', async () => {
  const rig = await standInRig(adyen);
  rig.relay.fail({ on: PAY, answer: 'cut', lost: true });
  const { id } = await rig.pay({ capture: false });
  await rig.after(50 * MINUTE);
  rig.expectMoney(id, { held: 1000 });
  await rig.after(HOUR);
  rig.expectMoney(id, {});
  expect((await rig.read(id)).status).toBe('processing');
  await rig.deliverNew();
  expect((await rig.read(id)).status).toBe('cancelled');
});

test('takes a 500 about the account as final, and error 704 as still under way', async () => {
  const rig = await standInRig(adyen);
  rig.relay.fail({
    on: PAY,
    times: 1,
    answer: adyenError(500, '905', 'configuration', 'Payment details are not supported'),
  });
  expect((await rig.pay()).failure).toMatchObject({ code: 'processor_error', declineCode: '905' });
  rig.relay.fail({
    on: PAY,
    times: 1,
    lost: true,
    answer: adyenError(422, '704', 'validation', 'In progress'),
  });
  const { id, status } = await rig.pay();
  expect(status).toBe('succeeded');
  rig.expectMoney(id, { captured: 1000 });
});

test.for([
  { currency: 'CLP', amount: 5000, sent: 500_000 },
  { currency: 'IDR', amount: 1_500_000, sent: 15_000 },
  { currency: 'KWD', amount: 5124, sent: 5124 },
])(
  'sends $amount $currency as $sent, and knows it again in the webhook',
  async ({ currency, amount, sent }) => {
    const rig = await standInRig(adyen);
    rig.relay.fail({ on: PAY, answer: 'cut', lost: true });
    const { id } = await rig.pay({ amount, currency });
    expect((await rig.concluded(id)).amountCaptured).toBe(amount);
    await rig.act(id, 'refunds');
    rig.expectMoney(id, { captured: sent, refunded: sent });
  },
);

test('says how each use of a stored card came about', async () => {
  const rig = await standInRig(adyen);
  const terms = () => {
    const { shopperInteraction, recurringProcessingModel, paymentMethod, browserInfo } = rig.lastSent(PAY);
    return [
      shopperInteraction,
      recurringProcessingModel,
      paymentMethod.networkPaymentReference,
      Boolean(browserInfo),
    ];
  };
  const { paymentMethod, outcome } = await rig.pay({ save: true, usage: 'recurring' });
  const first = outcome.networkTransactionId;
  expect(terms()).toEqual(['Ecommerce', 'Subscription', undefined, true]);
  await rig.order({ paymentMethod });
  expect(terms()).toEqual(['ContAuth', 'CardOnFile', first, false]);
  await rig.order({ paymentMethod, initiator: 'merchant' });
  expect(terms()).toEqual(['ContAuth', 'Subscription', first, false]);
  await rig.order({ paymentMethod, initiator: 'merchant', usage: 'unscheduled' });
  expect(terms()).toEqual(['ContAuth', 'UnscheduledCardOnFile', first, false]);
});

test("fits the browser's data and a partial address to Adyen's fields", async () => {
  const rig = await standInRig(adyen);
  const address = {
    line1: '1 Main St',
    city: 'Austin',
    state: 'tx',
    postalCode: '73301-0001',
    country: 'US',
  };
  expect((await rig.pay({ billing: { address } })).outcome.avs).toBe('match');
  expect(rig.lastSent(PAY)).toMatchObject({
    captureDelayHours: 0,
    origin: rig.node.origin,
    paymentMethod: { expiryMonth: '03' },
    browserInfo: { colorDepth: 30, timeZoneOffset: -330, language: 'zh-Hant-TW' },
    billingAddress: { postalCode: '73301', stateOrProvince: 'TX', country: 'US' },
  });
  await rig.pay({ billing: { address: { ...address, state: 'Texas' } } });
  expect(rig.lastSent(PAY).billingAddress).toMatchObject({ postalCode: '73301', country: 'ZZ' });
});
