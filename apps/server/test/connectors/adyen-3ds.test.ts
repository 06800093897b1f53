import { expect, test } from 'vitest';
import { MINUTE } from '../../src/time.ts';
import { PASSING_CODE } from './stand-ins/challenge-page.ts';
import { answerChallenge, sendBrowserData } from './support/challenge.ts';
import { standInRig } from './support/rig.ts';
import { adyen } from './support/targets.ts';

const { challenged } = adyen.cards;

test('submits the redirect result, and records the authentication', async () => {
  const rig = await standInRig(adyen);
  const { id } = await rig.pay({ threeDSecure: 'challenge' });
  await fetch(await answerChallenge(rig.node, id, PASSING_CODE));
  expect(await rig.read(id)).toMatchObject({
    status: 'succeeded',
    outcome: {
      threeDSecure: { result: 'authenticated', flow: 'challenge', eci: '05', liabilityShift: true },
    },
  });
  rig.expectMoney(id, { captured: 1000 });
});

test("is not paid by a made-up result, or by another payment's", async () => {
  const rig = await standInRig(adyen);
  const cheap = await rig.pay({ amount: 100 }, challenged);
  const { search } = await answerChallenge(rig.node, cheap.id, PASSING_CODE);
  for (const query of [search, '?redirectResult=made-up', '']) {
    const { id } = await rig.pay({}, challenged);
    await fetch(rig.lastSent(adyen.requests.authorize).returnUrl + query);
    expect((await rig.read(id)).status).toBe('requires_action');
    rig.expectMoney(id, {});
  }
});

test('sends the result again if its reply is lost, without waiting for a webhook', async () => {
  const rig = await standInRig(adyen);
  const { id } = await rig.pay({}, challenged);
  rig.relay.fail({ on: /details$/, answer: 'cut', lost: true });
  await fetch(await answerChallenge(rig.node, id, PASSING_CODE));
  rig.relay.heal();
  await rig.after(MINUTE);
  expect((await rig.read(id)).status).toBe('succeeded');
});

test.for([
  { capture: true, money: { captured: 1000, refunded: 1000 } },
  { capture: false, money: {} },
])(
  'gives back what Adyen approves after the payment was cancelled (capture: $capture)',
  async ({ capture, money }) => {
    const rig = await standInRig(adyen);
    const { id } = await rig.pay({ capture }, challenged);
    await answerChallenge(rig.node, id, PASSING_CODE);
    await rig.act(id, 'cancel');
    rig.standIn.finishChallenge([...rig.standIn.payments.values()][0]);
    await rig.deliverNew();
    await rig.after(0);
    expect((await rig.read(id)).status).toBe('cancelled');
    rig.expectMoney(id, money);
  },
);

test('tries a saved card again with 3-D Secure if the bank insists and the shopper is there', async () => {
  const rig = await standInRig(adyen);
  const saved = await rig.node.api('POST', '/v1/payment-methods', { token: await rig.tokenize(challenged) });
  const paymentMethod = saved.body.id;
  expect((await rig.order({ paymentMethod, initiator: 'merchant' })).failure.code).toBe(
    'authentication_required',
  );

  const { id, action } = await rig.order({ paymentMethod });
  // The first attempt's refusal must not end the payment.
  await rig.deliverNew();
  expect((await sendBrowserData(rig.node, action)).status).toBe(200);
  await fetch(await answerChallenge(rig.node, id, PASSING_CODE));
  expect((await rig.read(id)).status).toBe('succeeded');
  rig.expectMoney(id, { captured: 1000 });
});
