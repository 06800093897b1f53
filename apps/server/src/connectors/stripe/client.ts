import type { Logger } from 'pino';
import Stripe from 'stripe';
import type { Decline } from '../connector.ts';
import type { Account } from '../processor.ts';
import { type Judgement, NoVerdict, type Reply, send } from '../transport.ts';
import { toDecline } from './vocabulary.ts';

function judge({ status, headers }: Reply): Judgement | undefined {
  const advice = headers.get('stripe-should-retry');
  if (advice === 'true') return 'retry';
  // Stripe keeps a 500 under the idempotency key, so asking again would only replay it.
  return advice === 'false' && status >= 500 ? 'give_up' : undefined;
}

/** The SDK, for one call. It sends the API version that its types describe. */
export function stripeClient({ apiKey, settings }: Account, signal: AbortSignal): Stripe {
  const carry: typeof fetch = async (input, init = {}) => {
    const url = new URL(String(input));
    const target = new URL(url.pathname + url.search, settings.apiUrl ?? url.origin);
    const { status, headers, text } = await send(target.href, init, signal, judge);
    return new Response(text, { status, headers });
  };
  return new Stripe(apiKey, {
    httpClient: Stripe.createFetchHttpClient(carry),
    maxNetworkRetries: 0,
    telemetry: false,
    appInfo: { name: 'Cardframe' },
  });
}

/** Whether Stripe read the request and said no. */
export function isRefusal(error: unknown): error is Stripe.errors.StripeError {
  if (!(error instanceof Stripe.errors.StripeError) || error.rawType === 'idempotency_error') return false;
  return error.statusCode !== undefined && error.statusCode >= 400 && error.statusCode < 500;
}

/** The error to pass on. The SDK's own holds the whole reply, with the intent's client secret. */
export function noVerdict(error: unknown): NoVerdict {
  if (!(error instanceof Stripe.errors.StripeError))
    return error instanceof NoVerdict ? error : new NoVerdict(String(error), true);
  const detail: unknown = error.detail;
  if (detail instanceof NoVerdict) return detail;
  return new NoVerdict(`No verdict from Stripe: ${error.type} ${error.statusCode ?? ''}`.trim(), true);
}

export function refusalToDecline(error: Stripe.errors.StripeError, log: Logger): Decline {
  // Anything but the card is the operator's to put right, such as a key without leave to send card numbers.
  if (error.rawType !== 'card_error') {
    const { statusCode: status, code, param, requestId } = error;
    // The message about a wrong key quotes part of it.
    const reason =
      status === 401 || status === 403 ? 'The key is wrong or lacks a permission.' : error.message;
    log.error({ status, code, param, requestId, reason }, 'Stripe refused a request');
  }
  return toDecline({ type: error.rawType, code: error.code, decline_code: error.decline_code });
}
