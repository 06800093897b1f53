import { describe, expect, test } from 'vitest';
import { storedBytes } from '../../support/stored-bytes.ts';
import { patienceFor, startRig } from '../support/rig.ts';
import { TARGETS } from '../support/targets.ts';

for (const target of TARGETS) {
  describe(target.name, { timeout: 3 * patienceFor(target) }, () => {
    test('charges a card, and keeps its number out of the log and the store', async () => {
      const rig = await startRig(target);
      const payment = await rig.pay({
        description: 'Order 1 & "more"',
        billing: {
          name: 'Zoë O’Neil',
          email: 'zoe@example.com',
          address: { line1: '1 Main St', city: 'Utrecht', postalCode: '3511 AA', country: 'NL' },
        },
      });
      expect(payment).toMatchObject({
        status: 'succeeded',
        amountCaptured: 1000,
        processor: { name: target.name, reference: expect.any(String) },
        outcome: { cvv: 'match', network: 'visa' },
      });
      rig.expectMoney(payment.id, { captured: 1000 });
      const { number } = target.cards.approved;
      expect(rig.node.logs.join()).not.toContain(number);
      expect((await storedBytes(rig.node)).includes(number)).toBe(false);
    });

    test.for(Object.entries(target.cards.declined))('maps a decline to %s', async ([code, card]) => {
      const rig = await startRig(target);
      const payment = await rig.pay({}, card);
      expect(payment).toMatchObject({ status: 'failed', failure: { code, declineCode: expect.any(String) } });
      rig.expectMoney(payment.id, {});
    });

    test('authorises, then captures a part', async () => {
      const rig = await startRig(target);
      const { id, status, captureBefore } = await rig.pay({ capture: false });
      expect(status).toBe('authorized');
      expect(Date.parse(captureBefore)).toBeGreaterThan(Date.now());
      rig.expectMoney(id, { held: 1000 });
      await rig.act(id, 'capture', { amount: 600 });
      expect(await rig.concluded(id)).toMatchObject({ status: 'succeeded', amountCaptured: 600 });
      rig.expectMoney(id, { captured: 600 });
    });

    test('cancels a hold', async () => {
      const rig = await startRig(target);
      const { id } = await rig.pay({ capture: false });
      await rig.act(id, 'cancel');
      expect(await rig.concluded(id)).toMatchObject({ status: 'cancelled', cancellationReason: 'merchant' });
      rig.expectMoney(id, {});
    });

    test('refunds in parts, and never more than was captured', async () => {
      const rig = await startRig(target);
      const { id } = await rig.pay();
      const first = await rig.act(id, 'refunds', { amount: 300 });
      expect((await rig.act(id, 'refunds', { amount: 701 })).body.error.code).toBe('amount_too_large');
      const rest = await rig.act(id, 'refunds');
      expect(await rig.concludedRefund(first.body)).toMatchObject({ status: 'succeeded', amount: 300 });
      expect(await rig.concludedRefund(rest.body)).toMatchObject({ status: 'succeeded', amount: 700 });
      expect(await rig.read(id)).toMatchObject({ amountRefunded: 1000, amountRefundable: 0 });
      rig.expectMoney(id, { captured: 1000, refunded: 1000 });
    });

    test('checks a card with a zero amount', async () => {
      const rig = await startRig(target);
      const good = await rig.pay({ amount: 0 });
      expect(good).toMatchObject({ status: 'succeeded', amountCaptured: 0 });
      rig.expectMoney(good.id, {});
      const bad = await rig.pay({ amount: 0 }, target.cards.declined.card_declined);
      expect(bad).toMatchObject({ status: 'failed', failure: { code: 'card_declined' } });
    });

    test('charges and refunds a currency without decimals', async () => {
      const rig = await startRig(target);
      const { id } = await rig.pay({ amount: 1234, currency: 'JPY' });
      const refund = await rig.act(id, 'refunds', { amount: 234 });
      expect((await rig.concludedRefund(refund.body)).status).toBe('succeeded');
      rig.expectMoney(id, { captured: 1234, refunded: 234 });
    });

    test.for(['cartes-bancaires', 'visa'])(
      'pays a co-badged card through %s, as the shopper chose',
      async (network) => {
        const rig = await startRig(target);
        const payment = await rig.pay({}, { ...target.cards.coBadged, network });
        expect(payment).toMatchObject({ status: 'succeeded', outcome: { network } });
      },
    );

    test('saves a card, then charges it with and without the shopper, naming the first payment', async () => {
      const rig = await startRig(target);
      const { paymentMethod, outcome } = await rig.pay({ save: true, usage: 'recurring' });
      expect(outcome.networkTransactionId).toEqual(expect.any(String));
      expect((await rig.order({ paymentMethod })).status).toBe('succeeded');
      const before = rig.relay.exchanges.length;
      expect((await rig.order({ paymentMethod, initiator: 'merchant' })).status).toBe('succeeded');
      const sent = rig.relay.exchanges.slice(before).map(({ body }) => decodeURIComponent(body));
      expect(sent.join()).toContain(outcome.networkTransactionId);
    });

    test('asks for 3-D Secure, and takes nothing if the merchant then cancels', async () => {
      const rig = await startRig(target);
      const { id, status, action } = await rig.pay({}, target.cards.challenged);
      expect({ status, type: action?.type }).toEqual({ status: 'requires_action', type: 'authenticate' });
      await rig.act(id, 'cancel');
      expect((await rig.concluded(id)).status).toBe('cancelled');
      rig.expectMoney(id, {});
    });

    test('fails a challenge that is never answered', async () => {
      const rig = await startRig(target);
      const { id, action } = await rig.pay({}, target.cards.challenged);
      await rig.after(Date.parse(action.expiresAt) - Date.now() + 1000);
      expect((await rig.concluded(id)).failure.code).toBe('authentication_timed_out');
      rig.expectMoney(id, {});
    });
  });
}
