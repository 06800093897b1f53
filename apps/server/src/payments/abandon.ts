import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { changePayment } from './change.ts';
import { transition } from './machine.ts';
import { askProcessor } from './processor.ts';
import type { Authentication, PaymentRecord } from './records.ts';
import { applyResult, lookUp } from './results.ts';
import { afterCall, checkAt } from './schedule.ts';

export function hasLapsed({ phase, details }: PaymentRecord, now: number): boolean {
  return phase === 'authenticating' && details.authentication!.expiresAt <= now;
}

/**
 * Ends a payment that waits for the shopper; any other is given back as it is. The processor has the last word,
 * since the shopper may have passed the challenge a moment ago.
 */
export async function abandon(
  service: Service,
  id: string,
  ending: NonNullable<Authentication['ending']>,
  onRecorded?: (trx: Trx, payment: PaymentRecord) => Promise<unknown>,
): Promise<PaymentRecord> {
  let begun = false;
  const payment = await changePayment(service, id, async (locked, trx) => {
    begun = locked.phase === 'authenticating';
    if (!begun) return;
    locked.details.authentication!.ending = hasLapsed(locked, service.now()) ? 'expired' : ending;
    transition(locked, 'abandon');
    checkAt(locked, afterCall(service.now()));
    await onRecorded?.(trx, locked);
  });
  return begun ? finishAbandoning(service, payment) : payment;
}

export async function finishAbandoning(service: Service, payment: PaymentRecord): Promise<PaymentRecord> {
  const order = { id: payment.id.replace('pay', 'op'), kind: 'cancel', amount: payment.amount } as const;
  const result = await askProcessor(service, payment, (connector, about, call) =>
    connector.cancel(about, order, call),
  );
  if (result?.status === 'failed') {
    const found = await lookUp(service, payment);
    if (found?.status !== 'requires_action') return applyResult(service, payment, found);
  }
  // No money is held yet, so any answer will do. Should an approval come after all, it is reversed.
  return applyResult(service, payment, result && { status: 'cancelled' });
}
