import Stripe from 'stripe';
import type { Account, Context, ProcessorEvent, WebhookMessage } from '../processor.ts';
import { toRefundResult } from './results.ts';
import { PAYMENT_KEY, REFUND_KEY } from './vocabulary.ts';

function verify(
  { webhookSecrets }: Account,
  { body, headers }: WebhookMessage,
  receivedAt: number,
): Stripe.Event | undefined {
  const signature = String(headers['stripe-signature'] ?? '');
  for (const secret of webhookSecrets) {
    try {
      return Stripe.webhooks.constructEvent(body, signature, secret, undefined, undefined, receivedAt);
    } catch {
      // It may be signed with the secret before this one.
    }
  }
  return undefined;
}

function effectOf(event: Stripe.Event): ProcessorEvent['apply'] | undefined {
  switch (event.type) {
    case 'payment_intent.amount_capturable_updated':
    case 'payment_intent.canceled':
    case 'payment_intent.payment_failed':
    case 'payment_intent.succeeded':
    case 'setup_intent.canceled':
    case 'setup_intent.setup_failed':
    case 'setup_intent.succeeded':
      // Events come in any order and in the endpoint's API version, so one is only a cue to ask.
      return async (books) =>
        (await books.payment({ id: event.data.object.metadata?.[PAYMENT_KEY] }))?.refresh();
    case 'refund.created':
    case 'refund.failed':
    case 'refund.updated': {
      const result = toRefundResult(event.data.object);
      if (result.status === 'pending') return undefined;
      const id = event.data.object.metadata?.[REFUND_KEY];
      return async (books) => void (await books.settleOperation({ id }, result));
    }
    default:
      return undefined;
  }
}

export function readWebhook(
  account: Account,
  message: WebhookMessage,
  { now }: Context,
): ProcessorEvent[] | undefined {
  const event = verify(account, message, now());
  if (!event) return undefined;
  const apply = event.livemode === (account.mode === 'live') && effectOf(event);
  return apply ? [{ id: event.id, apply }] : [];
}
