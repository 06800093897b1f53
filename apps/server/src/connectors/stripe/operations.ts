import type { Logger } from 'pino';
import type Stripe from 'stripe';
import type { Operation, OperationResult, ProcessorPayment } from '../connector.ts';
import { INEXPRESSIBLE_AMOUNT } from '../minor-units.ts';
import { turnedAway } from '../transport.ts';
import { isRefusal, noVerdict, refusalToDecline } from './client.ts';
import { cancelIntent, retrieveIntent } from './intents.ts';
import { type Intent, toRefundResult } from './results.ts';
import { REFUND_KEY, units } from './vocabulary.ts';

/** Carries out a capture, cancellation or refund, or tells how it went if it was sent before. */
export async function operate(
  stripe: Stripe,
  log: Logger,
  payment: ProcessorPayment,
  operation: Operation,
): Promise<OperationResult> {
  const { reference } = payment;
  if (!reference) {
    // Without a reference nothing was ever confirmed.
    return operation.kind === 'cancel'
      ? { status: 'succeeded' }
      : { status: 'failed', failure: { code: 'processor_error' } };
  }
  if (units.refusal(operation.amount, payment.currency)) return INEXPRESSIBLE_AMOUNT;
  try {
    return await (operation.kind === 'refund' ? refund : captureOrCancel)(
      stripe,
      reference,
      payment,
      operation,
    );
  } catch (error) {
    if (!isRefusal(error)) throw noVerdict(error);
    const failure = refusalToDecline(error, log);
    if (turnedAway(error.statusCode)) throw noVerdict(error);
    return { status: 'failed', failure };
  }
}

async function captureOrCancel(
  stripe: Stripe,
  id: string,
  payment: ProcessorPayment,
  operation: Operation,
): Promise<OperationResult> {
  const capturing = operation.kind === 'capture';
  const done = (intent: Intent): boolean => intent.status === (capturing ? 'succeeded' : 'canceled');
  try {
    const intent = await (capturing
      ? stripe.paymentIntents.capture(
          id,
          { amount_to_capture: units.convert(operation.amount, payment.currency) },
          { idempotencyKey: operation.id },
        )
      : cancelIntent(stripe, id, payment, operation.id));
    return { status: done(intent) ? 'succeeded' : 'pending' };
  } catch (error) {
    // A kept 500, or a key that Stripe has forgotten, hides that an earlier attempt worked.
    if (done(await retrieveIntent(stripe, id, payment))) return { status: 'succeeded' };
    throw error;
  }
}

async function refund(
  stripe: Stripe,
  id: string,
  payment: ProcessorPayment,
  operation: Operation,
): Promise<OperationResult> {
  // Stripe replays a 500 even if the refund behind it went through.
  const earlier = await findRefund(stripe, id, operation);
  if (earlier) return toRefundResult(earlier);
  const params = {
    payment_intent: id,
    amount: units.convert(operation.amount, payment.currency),
    metadata: { [REFUND_KEY]: operation.id },
  };
  return toRefundResult(await stripe.refunds.create(params, { idempotencyKey: operation.id }));
}

async function findRefund(
  stripe: Stripe,
  intent: string,
  operation: Operation,
): Promise<Stripe.Refund | undefined> {
  for await (const one of stripe.refunds.list({ payment_intent: intent, limit: 100 })) {
    if (one.metadata?.[REFUND_KEY] === operation.id) return one;
  }
  return undefined;
}

/** Where an operation stands that is pending, or that is too old to be sent again. */
export async function lookupOperation(
  stripe: Stripe,
  payment: ProcessorPayment,
  operation: Operation,
): Promise<OperationResult> {
  if (operation.kind === 'refund') {
    const found = await findRefund(stripe, payment.reference!, operation);
    return found ? toRefundResult(found) : { status: 'failed', failure: { code: 'processor_unavailable' } };
  }
  const { status } = await retrieveIntent(stripe, payment.reference!, payment);
  if (status === (operation.kind === 'capture' ? 'succeeded' : 'canceled')) return { status: 'succeeded' };
  if (status === 'processing') return { status: 'pending' };
  return { status: 'failed', failure: { code: 'processor_error', declineCode: status } };
}
