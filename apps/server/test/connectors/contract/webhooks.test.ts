import { describe, expect, test, vi } from 'vitest';
import { listen } from '../support/loopback.ts';
import { patienceFor, startRig } from '../support/rig.ts';
import { TARGETS } from '../support/targets.ts';

for (const target of TARGETS) {
  /** A payment that has been held, captured in part and refunded in part. */
  async function wholeLife() {
    const rig = await startRig(target);
    const merchant = await listen(() => ({ status: 200 }));
    const endpoint = await rig.node.api('POST', '/v1/webhook-endpoints', { url: merchant.origin });
    await merchant.close();
    expect(endpoint.status).toBe(201);
    const { id } = await rig.pay({ capture: false });
    await rig.act(id, 'capture', { amount: 800 });
    await rig.concluded(id);
    await rig.concludedRefund((await rig.act(id, 'refunds', { amount: 300 })).body);
    const snapshot = async () => ({ payment: await rig.read(id), told: await rig.events(id) });
    return { rig, id, snapshot };
  }

  describe(target.name, { timeout: 3 * patienceFor(target) }, () => {
    test('changes nothing, and tells the merchant nothing, when news comes again and in reverse', async () => {
      const { rig, id, snapshot } = await wholeLife();
      const before = await snapshot();
      expect(before.payment).toMatchObject({ status: 'succeeded', amountCaptured: 800, amountRefunded: 300 });
      expect(before.told.map(({ type }) => type)).toContain('refund.succeeded');

      // As if each were late, and so new to the service.
      await rig.node.service.store.db.deleteFrom('processorEvents').execute();
      if (target.name === 'test-bank') {
        // The test bank's only webhook is an unsigned cue to ask it.
        const { result } = rig.node.bank.entry(id)!.urls;
        for (const _ of [1, 2]) expect((await fetch(result, { method: 'POST' })).ok).toBe(true);
      } else {
        await vi.waitFor(() => expect(rig.webhooks.length).toBeGreaterThanOrEqual(3), patienceFor(target));
        for (const webhook of rig.webhooks.toReversed())
          expect(await Promise.all([rig.deliver(webhook), rig.deliver(webhook)])).toEqual([200, 200]);
      }
      expect(await snapshot()).toEqual(before);
      rig.expectMoney(id, { captured: 800, refunded: 300 });
    });

    if (target.name === 'test-bank') return;

    /** A payment that only its webhook can settle now, and that webhook. */
    async function unanswered() {
      const rig = await startRig(target);
      rig.relay.fail({ on: target.requests.authorize, answer: 'cut', lost: true });
      const { id } = await rig.pay();
      const isApproval = ({ body }) =>
        body.includes(id) && /AUTHORISATION|payment_intent\.succeeded/.test(body);
      const webhook = await vi.waitUntil(() => rig.webhooks.find(isApproval), patienceFor(target));
      return { rig, id, webhook };
    }

    test('settles a payment by its webhook, and acts on that only once', async () => {
      const { rig, id, webhook } = await unanswered();
      expect(await rig.deliver(webhook)).toBe(200);
      expect((await rig.read(id)).status).toBe('succeeded');

      const asked = rig.relay.exchanges.length;
      expect(await rig.deliver(webhook)).toBe(200);
      expect(rig.relay.exchanges).toHaveLength(asked);
      expect(
        await rig.node.service.store.db.selectFrom('processorEvents').selectAll().execute(),
      ).toHaveLength(1);
    });

    test('refuses a webhook that was altered, unsigned or is not JSON', async () => {
      const { rig, id, webhook } = await unanswered();
      const unsigned = { 'content-type': 'application/json' };
      for (const forged of [
        { ...webhook, body: webhook.body.replace(/("(?:amount|value)": ?)1000/, '$11001') },
        { headers: unsigned, body: webhook.body.replace('hmacSignature', 'other') },
        { ...webhook, body: '{"notificationItems": []}' },
        { ...webhook, body: '{' },
        { ...webhook, body: '' },
      ]) {
        expect(await rig.deliver(forged)).toBe(401);
      }
      expect((await rig.read(id)).status).toBe('processing');
    });
  });
}
