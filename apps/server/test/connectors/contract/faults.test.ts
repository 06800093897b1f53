import { describe, expect, test, vi } from 'vitest';
import { HOUR } from '../../../src/time.ts';
import type { Fault } from '../support/relay.ts';
import { patienceFor, startRig } from '../support/rig.ts';
import { TARGETS } from '../support/targets.ts';

const GARBAGE = { status: 200, headers: { 'content-type': 'text/html' }, body: '<html>Gateway</html>' };
const LOST_REPLIES: [string, Fault['answer']][] = [
  ['a 500', 500],
  ['a cut connection', 'cut'],
  ['a page of HTML', GARBAGE],
];
const OPERATIONS = [
  { kind: 'capture', verb: 'capture', status: 'succeeded', money: { captured: 1000 } },
  { kind: 'cancel', verb: 'cancel', status: 'cancelled', money: {} },
] as const;

for (const target of TARGETS) {
  const { requests } = target;

  describe(target.name, { timeout: 3 * patienceFor(target) }, () => {
    test.for(LOST_REPLIES)('charges once where the approval is replaced by %s', async ([, answer]) => {
      const rig = await startRig(target);
      rig.relay.fail({ on: requests.authorize, answer, lost: true });
      const { id, status } = await rig.pay();
      expect(status).toBe('processing');
      rig.relay.heal();
      expect(await rig.concluded(id)).toMatchObject({ status: 'succeeded', amountCaptured: 1000 });
      rig.expectMoney(id, { captured: 1000 });
    });

    test('charges once where the approval times out', async () => {
      const rig = await startRig(target);
      const token = await rig.tokenize();
      rig.relay.fail({ on: requests.authorize, answer: 'silence', lost: true });
      // Only the service's own timeouts are faked, so that a slow machine cannot strike an earlier request.
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
      let paying;
      try {
        paying = rig.order({ token });
        await rig.relay.answered(requests.authorize);
        vi.advanceTimersByTime(30_000);
      } finally {
        vi.useRealTimers();
      }
      const { id, status } = await paying;
      expect(status).toBe('processing');
      rig.relay.heal();
      expect((await rig.concluded(id)).status).toBe('succeeded');
      rig.expectMoney(id, { captured: 1000 });
    });

    test('learns of a decline whose reply was lost', async () => {
      const rig = await startRig(target);
      rig.relay.fail({ on: requests.authorize, answer: 'cut', lost: true });
      const { id } = await rig.pay({}, target.cards.declined.insufficient_funds);
      rig.relay.heal();
      expect(await rig.concluded(id)).toMatchObject({
        status: 'failed',
        failure: { code: 'insufficient_funds' },
      });
    });

    test.for([503, 429])('fails, and takes nothing, where the request only ever met a %i', async (answer) => {
      const rig = await startRig(target);
      rig.relay.fail({ on: requests.authorize, answer });
      const { id } = await rig.pay();
      rig.relay.heal();
      await rig.after(2 * HOUR);
      expect(await rig.concluded(id)).toMatchObject({
        status: 'failed',
        failure: { code: 'processor_unavailable' },
      });
      rig.expectMoney(id, {});
    });

    test('does not take a 429 after a lost approval for a failure', async () => {
      const rig = await startRig(target);
      rig.relay.fail({ on: requests.authorize, answer: 'cut', lost: true, times: 1 });
      rig.relay.fail({ on: requests.authorize, answer: 429 });
      const { id, status } = await rig.pay();
      expect(status).toBe('processing');
      expect((await rig.concluded(id)).status).toBe('succeeded');
      rig.expectMoney(id, { captured: 1000 });
    });

    describe.for(OPERATIONS)('$kind', ({ kind, verb, status, money }) => {
      test.for([
        { what: 'a lost reply', answer: 500, lost: true },
        { what: 'a 429', answer: 429, lost: false },
      ])('happens once after $what', async ({ answer, lost }) => {
        const rig = await startRig(target);
        const { id } = await rig.pay({ capture: false });
        rig.relay.fail({ on: requests[kind], answer, lost });
        expect((await rig.act(id, verb)).status).toBe(200);
        rig.relay.heal();
        expect((await rig.concluded(id)).status).toBe(status);
        rig.expectMoney(id, money);
      });
    });

    test('refunds once through a lost reply and then a 429', async () => {
      const rig = await startRig(target);
      const { id } = await rig.pay();
      rig.relay.fail({ on: requests.refund, answer: 'cut', lost: true });
      const refund = (await rig.act(id, 'refunds', { amount: 400 })).body;
      expect(refund.status).toBe('processing');

      rig.relay.heal();
      rig.relay.fail({ on: /./, answer: 429 });
      await rig.after(5000);
      expect((await rig.readRefund(refund)).status).toBe('processing');

      rig.relay.heal();
      expect((await rig.concludedRefund(refund)).status).toBe('succeeded');
      expect((await rig.read(id)).amountRefunded).toBe(400);
      rig.expectMoney(id, { captured: 1000, refunded: 400 });
    });
  });
}

// The test bank's connector leaves every retry to reconciliation, and names a request by the id in its body.
for (const target of TARGETS.filter(({ name }) => name !== 'test-bank')) {
  describe(target.name, { timeout: 3 * patienceFor(target) }, () => {
    test.for([429, 503, 'cut'] as const)(
      'tries again at once after %s, under the same idempotency key',
      async (answer) => {
        const rig = await startRig(target);
        rig.relay.fail({ on: target.requests.authorize, answer, lost: answer === 'cut', times: 1 });
        const payment = await rig.pay();
        expect(payment.status).toBe('succeeded');
        const [first, second, ...more] = rig.relay.sent(target.requests.authorize);
        expect(more).toEqual([]);
        expect(first!.headers['idempotency-key']).toContain(payment.id);
        expect([second!.headers['idempotency-key'], second!.body]).toEqual([
          first!.headers['idempotency-key'],
          first!.body,
        ]);
        rig.expectMoney(payment.id, { captured: 1000 });
      },
    );

    test('gives each request that changes something its own idempotency key', async () => {
      const rig = await startRig(target);
      const { id } = await rig.pay({ capture: false });
      await rig.act(id, 'capture');
      await rig.concluded(id);
      for (const amount of [100, 100]) await rig.act(id, 'refunds', { amount });
      const keys = rig.relay.sent(/^POST/).map(({ headers }) => headers['idempotency-key']);
      for (const key of keys) expect(key).toMatch(/^(pay|op|ref)_/);
      expect(new Set(keys).size).toBe(keys.length);
      rig.expectMoney(id, { captured: 1000, refunded: 200 });
    });

    test('fails at once where the key is wrong, and tells the operator without quoting it', async () => {
      const rig = await startRig(target, { apiKey: 'sk_test_wrongWrongWrong' });
      expect(await rig.pay()).toMatchObject({ status: 'failed', failure: { code: 'processor_error' } });
      expect(rig.node.logs.join()).toMatch(/"status":401.*refused a request/);
      expect(rig.node.logs.join()).not.toContain('wrongWrong');
    });

    test('fails at once where no connection can be made', async () => {
      const rig = await startRig(target);
      await rig.relay.close();
      expect(await rig.pay()).toMatchObject({ status: 'failed', failure: { code: 'processor_unavailable' } });
    });
  });
}
