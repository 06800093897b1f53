import { CardframeError } from '@cardframe/node';
import type { Outcome } from '../messages.ts';
import { type Attempt, isPlaced, type Order, Refusal } from './order.ts';

export function outcomeOf(order: Order, attempt: Attempt | undefined): Outcome {
  const payment = attempt?.payment;
  if (payment && isPlaced(payment)) return { next: 'receipt', url: `/orders/${order.id}` };
  if (payment?.action) return { next: 'authenticate', action: payment.action };
  const reason = payment?.failure?.message ?? 'The payment was cancelled.';
  return { next: 'retry', message: `${reason} Nothing was charged.` };
}

/** Wording for the shopper. What is neither a refusal nor the service's error is a bug, and is thrown on. */
export function explain(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  if (!(error instanceof CardframeError)) throw error;
  return error.retryable
    ? 'We could not reach the payment service. Try again: you will not be charged twice.'
    : `The payment service refused the request (${error.code}). Please try again.`;
}
