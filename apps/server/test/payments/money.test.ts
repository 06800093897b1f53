import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { HOUR } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';
import { type Fault, faultyLine } from './faulty-line.ts';
import { listenToEvents, paymentsOn } from './support.ts';

const AMOUNT = 1000;
const node = await serviceForFile();
const { pay, read, act, after, events } = paymentsOn(node);
const line = await faultyLine(node);
await listenToEvents(node);
afterAll(line.close);

const amount = fc.option(fc.oneof(fc.integer({ min: 1, max: 450 }), fc.constantFrom(600, 1000, 1001)), {
  nil: undefined,
});
const request = fc.record({
  verb: fc.constantFrom('capture', 'capture', 'cancel', 'refunds', 'refunds', 'refunds', 'refunds'),
  amount,
  /** How often it is sent, at once, under one Idempotency-Key. */
  copies: fc.integer({ min: 1, max: 2 }),
});
/** Requests that race each other and reconciliation, over a line that loses messages. */
const round = fc.record({
  requests: fc.array(request, { minLength: 1, maxLength: 5 }),
  faults: fc.array(fc.constantFrom<Fault>('none', 'lose_request', 'lose_reply'), { maxLength: 3 }),
  reconcile: fc.boolean(),
});
type Request = typeof request extends fc.Arbitrary<infer Value> ? Value : never;

/** What a merchant can work out from the replies alone. */
class Model {
  captured = 0;
  cancelled = false;
  refunded = 0;

  /** Requests at once have no order, so captures and cancels count first. Accepting too much fails here. */
  accept(accepted: { verb: Request['verb']; amount: number }[]) {
    for (const { verb, amount: taken } of accepted.filter((one) => one.verb !== 'refunds')) {
      expect({ verb, open: !this.cancelled && this.captured === 0 }).toEqual({ verb, open: true });
      if (verb === 'cancel') this.cancelled = true;
      else this.captured = taken;
    }
    for (const one of accepted) if (one.verb === 'refunds') this.refunded += one.amount;
    expect(this.captured).toBeLessThanOrEqual(AMOUNT);
    expect(this.refunded).toBeLessThanOrEqual(this.captured);
  }

  /** Refusing too much fails here: an amount that still fits at the end of its round did fit during it. */
  refuse({ verb, amount: asked }: Request, code: string) {
    if (code === 'amount_too_large')
      expect(asked ?? 1).toBeGreaterThan(verb === 'capture' ? AMOUNT : this.captured - this.refunded);
    else if (code === 'invalid_payment_state' && verb !== 'refunds')
      expect(this.cancelled || this.captured > 0).toBe(true);
    else expect(['invalid_payment_state', 'payment_processing']).toContain(code);
  }

  get status() {
    return this.cancelled ? 'cancelled' : this.captured > 0 ? 'succeeded' : 'authorized';
  }
}

async function send(id: string, asked: Request) {
  const key = crypto.randomUUID();
  const again = () => act(id, asked.verb, asked.verb === 'cancel' ? {} : { amount: asked.amount }, key);
  const replies = await Promise.all(Array.from({ length: asked.copies }, again));
  // A copy that was told to try again has used up nothing.
  const final = replies.filter(({ body }) => !body.error?.retryable);
  expect(new Set(final.map(({ text }) => text)).size).toBeLessThanOrEqual(1);
  return { asked, reply: final[0] ?? replies[0]!, again };
}

test(
  'concurrent captures, cancels, refunds and retries neither make nor lose money',
  { timeout: 300_000 },
  async () => {
    const seen = new Set<string>();
    const history = fc.asyncProperty(
      fc.boolean(),
      fc.array(round, { minLength: 1, maxLength: 4 }),
      async (capture, rounds) => {
        const { id } = await pay(VISA.number, { amount: AMOUNT, capture });
        const model = new Model();
        if (capture) model.captured = AMOUNT;
        const acknowledged = [];

        for (const { requests, faults, reconcile } of rounds) {
          line.faults = [...faults];
          // Before the requests, since moving the clock under one would end its idempotency lease.
          if (reconcile) node.advanceClock(HOUR);
          const [sent] = await Promise.all([Promise.all(requests.map((asked) => send(id, asked))), after(0)]);
          const accepted = sent.filter(({ reply }) => reply.status < 300);
          model.accept(
            accepted.map(({ asked, reply }) => ({
              verb: asked.verb,
              amount: asked.amount ?? reply.body.amount,
            })),
          );
          for (const { asked, reply } of sent) {
            if (reply.status >= 300) model.refuse(asked, reply.body.error.code);
            seen.add(reply.body.error?.code ?? `${asked.verb} ${reply.body.status}`);
          }
          acknowledged.push(...accepted);
        }

        line.faults = [];
        for (const { reply, again } of acknowledged) expect((await again()).text).toBe(reply.text);
        await after(HOUR);
        const { captured, refunded, status } = model;
        expect(await read(id)).toMatchObject({
          status,
          amountCaptured: captured,
          amountRefunded: refunded,
          amountRefundable: captured - refunded,
        });
        expect(node.bank.entry(id)).toMatchObject({
          captured,
          refunded,
          report: { status: status.replace('succeeded', 'captured') },
        });
        const told = (await events(id)).filter(({ type }) => type === 'refund.succeeded');
        expect(told.reduce((sum, { data }) => sum + data.amount, 0)).toBe(refunded);
      },
    );
    await fc.assert(history, { seed: 3220, numRuns: 60 });

    // The histories must have reached the hard cases.
    const hard = [
      'capture processing',
      'refunds processing',
      'cancel cancelled',
      'payment_processing',
      'amount_too_large',
    ];
    expect([...seen]).toEqual(expect.arrayContaining(hard));
  },
);
