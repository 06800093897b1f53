import type { CancellationReason, RefundRequest } from '@cardframe/protocol/http/payments';
import type { Operation } from '../connectors/connector.ts';
import { ApiError } from '../http/api-error.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { changePayment } from './change.ts';
import { transition } from './machine.ts';
import { addOperation, applyOperationResult, type Operated } from './operation-records.ts';
import { askProcessor } from './processor.ts';
import { type OperationRecord, type PaymentRecord, refundable } from './records.ts';
import { checkAt, RESEND_LIMIT } from './schedule.ts';

/** Checks an operation against the locked payment, moves the payment, and says what to record. */
type Plan = (payment: PaymentRecord, now: number) => Pick<OperationRecord, 'amount' | 'details'>;

export function capturePlan(requested: number | undefined): Plan {
  return (payment, now) => {
    transition(payment, 'capture');
    if (payment.details.captureBefore! <= now)
      throw new ApiError('invalid_payment_state', { message: 'The hold has expired.' });
    const amount = requested ?? payment.amount;
    if (amount > payment.amount) throw tooLarge(payment.amount, 'capture');
    checkAt(payment, null);
    return { amount, details: { call: 'capture' } };
  };
}

export function cancelPlan(cancellationReason: CancellationReason): Plan {
  return (payment) => {
    transition(payment, 'cancel');
    checkAt(payment, null);
    return { amount: payment.amount, details: { call: 'cancel', cancellationReason } };
  };
}

export function refundPlan({ amount: requested, reason, metadata }: RefundRequest): Plan {
  return (payment) => {
    transition(payment, 'refund');
    const left = refundable(payment);
    const amount = requested ?? left;
    if (amount > left || left === 0) throw tooLarge(left, 'refund');
    payment.amountRefunding += amount;
    return { amount, details: { call: 'refund', reason, metadata } };
  };
}

function tooLarge(left: number, verb: string): ApiError {
  const message = `${left === 0 ? 'Nothing' : `Only ${left}`} is left to ${verb}.`;
  return new ApiError('amount_too_large', { message, field: 'amount' });
}

/** Commits the operation, then sends it. `onRecorded` runs in the transaction that records it. */
export async function operate(
  service: Service,
  paymentId: string,
  plan: Plan,
  onRecorded?: (trx: Trx, recorded: Operated) => Promise<unknown>,
): Promise<Operated> {
  let operation!: OperationRecord;
  const payment = await changePayment(service, paymentId, async (locked, trx) => {
    const now = service.now();
    const { amount, details } = plan(locked, now);
    operation = await addOperation(trx, locked, details.call, amount, details, now);
    await onRecorded?.(trx, { payment: locked, operation });
  });
  return pursue(service, { payment, operation });
}

/** Sends an operation, for the first time or again under the same key, or asks after one that the processor has. */
export async function pursue(service: Service, { payment, operation }: Operated): Promise<Operated> {
  const { id, amount, reference, createdAt, details } = operation;
  const order: Operation = { id, kind: details.call, amount, reference: reference ?? undefined };
  const maySend = !details.accepted && service.now() - createdAt < RESEND_LIMIT;
  const result = await askProcessor(service, payment, async (connector, about, call) =>
    maySend ? connector[order.kind](about, order, call) : connector.lookupOperation?.(about, order, call),
  );
  if (!result && !maySend && !details.accepted)
    service.log.error({ payment: payment.id, operation: id }, 'an operation has had no answer for a day');
  return applyOperationResult(service, operation, result);
}
