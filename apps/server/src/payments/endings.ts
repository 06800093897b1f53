import type { CancellationReason } from '@cardframe/protocol/http/payments';
import type { Decline } from '../connectors/connector.ts';
import { transition } from './machine.ts';
import type { PaymentRecord } from './records.ts';
import { checkAt } from './schedule.ts';

// The transitions that bring a payment to rest, each with the figures that must change along with it.

export function hold(payment: PaymentRecord, captureBefore: number): void {
  transition(payment, 'hold');
  payment.details.captureBefore = captureBefore;
  checkAt(payment, captureBefore);
}

/** After a capture or a cancellation that the processor refused. */
export function keepHold(payment: PaymentRecord): void {
  transition(payment, 'refuse');
  checkAt(payment, payment.details.captureBefore!);
}

export function charge(payment: PaymentRecord, amount: number): void {
  transition(payment, 'charge');
  payment.amountCaptured = amount;
  checkAt(payment, null);
}

export function release(payment: PaymentRecord, reason: CancellationReason): void {
  transition(payment, 'release');
  payment.details.cancellationReason = reason;
  checkAt(payment, null);
}

/** A returned debit, or a capture that failed after the processor had confirmed it. */
export function takeBack(payment: PaymentRecord, failure: Decline): void {
  transition(payment, 'take_back');
  payment.amountCaptured = 0;
  payment.details.failure = failure;
}
