import { expect, test } from 'vitest';
import { DAY, MINUTE } from '../../src/time.ts';
import { PASSING_CODE } from './stand-ins/challenge-page.ts';
import { SLOW_REFUND_CARD } from './stand-ins/stripe-ledger.ts';
import { stripeWebhook } from './stand-ins/stripe.ts';
import { answerChallenge } from './support/challenge.ts';
import { json } from './support/loopback.ts';
import { standInRig } from './support/rig.ts';
import { stripe } from './support/targets.ts';

const CREATE = /payment_intents$/;
const CONFIRM = stripe.requests.authorize;
const OPTIONS = 'payment_method_options[card]';
const KEPT_500 = json(500, { error: { type: 'api_error' } }, { 'stripe-should-retry': 'false' });

test('sends the card only to make a PaymentMethod, under a pinned API version', async () => {
  const rig = await standInRig(stripe);
  await rig.pay({}, { name: 'A & B=C', postalCode: '10115' });
  expect(rig.lastSent(/payment_methods/)).toMatchObject({
    'card[number]': '4242424242424242',
    'card[cvc]': '123',
    'billing_details[name]': 'A & B=C',
    'billing_details[address][postal_code]': '10115',
  });
  expect(rig.relay.exchanges.filter(({ body }) => body.includes('4242424242424242'))).toHaveLength(1);
  expect(rig.lastSent(CREATE)).toMatchObject({ currency: 'eur', 'allowed_payment_method_types[0]': 'card' });
  for (const { headers } of rig.relay.exchanges)
    expect(headers['stripe-version']).toMatch(/^\d{4}-\d\d-\d\d\./);
});

test("converts to Stripe's minor units, and refuses what they cannot express before the token is spent", async () => {
  const rig = await standInRig(stripe);
  const { id } = await rig.pay({ amount: 500, currency: 'ISK', capture: false });
  await rig.act(id, 'capture', { amount: 400 });
  await rig.act(id, 'refunds', { amount: 7 });
  rig.expectMoney(id, { captured: 40_000, refunded: 700 });
  expect(await rig.read(id)).toMatchObject({ amountCaptured: 400, amountRefunded: 7 });

  const token = await rig.tokenize();
  const refused = await rig.node.api('POST', '/v1/payments', { amount: 5124, currency: 'KWD', token });
  expect(refused.body.error).toMatchObject({
    code: 'unsupported_payment',
    message: expect.stringContaining('multiples of 10'),
  });
  const paid = await rig.order({ amount: 5120, currency: 'KWD', token });
  expect((await rig.act(paid.id, 'refunds', { amount: 5 })).body.failure.declineCode).toBe('invalid_amount');
  rig.expectMoney(paid.id, { captured: 5120 });
});

test('refuses a network that Stripe cannot route to', async () => {
  const rig = await standInRig(stripe);
  const token = await rig.tokenize({ number: '4571000000000001', network: 'dankort' });
  const reply = await rig.node.api('POST', '/v1/payments', { amount: 1000, currency: 'DKK', token });
  expect(reply.body.error.message).toContain('network dankort');
  expect(rig.relay.exchanges).toEqual([]);
});

test('marks the first and the later uses of a stored card', async () => {
  const rig = await standInRig(stripe);
  const { paymentMethod, outcome } = await rig.pay({ save: true, usage: 'instalment' });
  expect(rig.lastSent(CONFIRM)).toMatchObject({
    setup_future_usage: 'off_session',
    [`${OPTIONS}[setup_credential_usage]`]: 'installment',
  });
  await rig.order({ paymentMethod, initiator: 'merchant' });
  expect(rig.lastSent(CONFIRM)).toEqual({
    off_session: 'true',
    [`${OPTIONS}[stored_credential_usage]`]: 'installment',
    [`${OPTIONS}[mit_exemption][network_transaction_id]`]: outcome.networkTransactionId,
    'expand[0]': 'latest_charge',
  });
});

test("pays without the first payment's id, and says so, where Stripe has not turned that on", async () => {
  const rig = await standInRig(stripe);
  rig.standIn.account.takesMitExemption = false;
  const { paymentMethod } = await rig.pay({ save: true });
  const { id, status } = await rig.order({ paymentMethod, initiator: 'merchant' });
  expect(status).toBe('succeeded');
  rig.expectMoney(id, { captured: 1000 });
  expect(rig.node.logs.join()).toContain('has not turned on mit_exemption');
});

test('tells the operator when the account may not send card numbers', async () => {
  const rig = await standInRig(stripe);
  rig.standIn.account.takesCardNumbers = false;
  expect((await rig.pay()).failure.code).toBe('processor_error');
  expect(rig.node.logs.join()).toContain('directly to the Stripe API');
});

test('cancels an intent whose confirmation went astray, so that it cannot charge later', async () => {
  const rig = await standInRig(stripe);
  rig.relay.fail({ on: CONFIRM, answer: KEPT_500 });
  const { id, processor } = await rig.pay();
  expect(rig.relay.sent(CONFIRM)).toHaveLength(1);
  await rig.after(MINUTE);
  expect((await rig.read(id)).status).toBe('failed');
  expect(rig.standIn.intents.get(processor.reference).status).toBe('canceled');
});

test('finds a refund behind a 500 that Stripe keeps replaying', async () => {
  const rig = await standInRig(stripe);
  const { id } = await rig.pay();
  rig.relay.fail({ on: stripe.requests.refund, answer: KEPT_500, lost: true });
  const refund = (await rig.act(id, 'refunds', { amount: 100 })).body;
  await rig.after(MINUTE);
  expect((await rig.readRefund(refund)).status).toBe('succeeded');
  rig.expectMoney(id, { captured: 1000, refunded: 100 });
});

test.for([
  { lost: true, status: 'succeeded', refunded: 100 },
  { lost: false, status: 'failed', refunded: 0 },
])('ends a refund as $status once its idempotency key is forgotten', async ({ lost, status, refunded }) => {
  const rig = await standInRig(stripe);
  const { id } = await rig.pay();
  rig.relay.fail({ on: stripe.requests.refund, answer: KEPT_500, lost });
  const refund = (await rig.act(id, 'refunds', { amount: 100 })).body;
  rig.relay.heal();
  rig.standIn.forgetIdempotencyKeys();
  await rig.after(2 * DAY);
  expect((await rig.readRefund(refund)).status).toBe(status);
  rig.expectMoney(id, { captured: 1000, refunded });
});

test('follows a refund that is pending, succeeds and then fails', async () => {
  const rig = await standInRig(stripe);
  const { id } = await rig.pay({}, { number: SLOW_REFUND_CARD });
  const refund = (await rig.act(id, 'refunds')).body;
  await rig.deliverNew();
  await rig.after(MINUTE);
  expect((await rig.readRefund(refund)).status).toBe('processing');
  const [reference] = rig.standIn.refunds.keys();
  for (const [status, amountRefunded] of [
    ['succeeded', 1000],
    ['failed', 0],
  ] as const) {
    rig.standIn.endRefund(reference, status);
    await rig.deliverNew();
    expect((await rig.readRefund(refund)).status).toBe(status);
    expect((await rig.read(id)).amountRefunded).toBe(amountRefunded);
  }
});

test('notices a hold that was cancelled at Stripe', async () => {
  const rig = await standInRig(stripe);
  const { id, processor } = await rig.pay({ capture: false });
  rig.standIn.cancel(rig.standIn.intents.get(processor.reference));
  await rig.deliverNew();
  expect(await rig.read(id)).toMatchObject({ status: 'cancelled', cancellationReason: 'processor' });
});

test('refuses a webhook signed over five minutes ago, and has one sent again if Stripe cannot be asked', async () => {
  const rig = await standInRig(stripe);
  const { id } = await rig.pay({}, stripe.cards.challenged);
  await answerChallenge(rig.node, id, PASSING_CODE);
  await rig.standIn.webhooks.drained();
  const [webhook] = rig.webhooks;
  expect(await rig.deliver(stripeWebhook(webhook!.body, undefined, Date.now() - 6 * MINUTE))).toBe(401);

  rig.relay.fail({ on: /./, answer: KEPT_500 });
  expect(await rig.deliver(webhook!)).toBe(500);
  rig.relay.heal();
  expect(await rig.deliver(webhook!)).toBe(200);
  expect((await rig.read(id)).status).toBe('succeeded');
});

test('acknowledges events that are not ours', async () => {
  const rig = await standInRig(stripe);
  for (const type of ['customer.created', 'payment_intent.succeeded', 'refund.updated']) {
    const event = {
      id: `evt_${type}`,
      type,
      livemode: false,
      data: { object: { id: 'x', status: 'succeeded', metadata: {} } },
    };
    expect(await rig.deliver(stripeWebhook(JSON.stringify(event)))).toBe(200);
  }
  expect(rig.relay.exchanges).toEqual([]);
});

test.for([1000, 0])(
  'takes the result of 3-D Secure for an amount of %i from Stripe, not from the browser',
  async (amount) => {
    const rig = await standInRig(stripe);
    const { id, processor } = await rig.pay({ amount, threeDSecure: 'challenge' });
    await fetch(
      `${rig.lastSent(CONFIRM).return_url}?payment_intent=${processor.reference}&redirect_status=succeeded`,
    );
    expect((await rig.read(id)).status).toBe('requires_action');

    const back = await answerChallenge(rig.node, id, PASSING_CODE);
    await fetch(back);
    expect(await rig.read(id)).toMatchObject({
      status: 'succeeded',
      outcome: {
        threeDSecure: { result: 'authenticated', flow: 'challenge', eci: '05', liabilityShift: true },
      },
    });
    expect(rig.node.logs.join()).not.toContain('_secret_');
  },
);
