import type { Mode } from '@cardframe/protocol/http/common';
import type { Payment, PaymentStatus, Refund } from '@cardframe/protocol/http/payments';
import { Webhook } from 'standardwebhooks';
import { CardframeError } from './error.ts';
import { refuse } from './options.ts';

interface EventOf<Type, Data> {
  /** The same at every delivery of this event. */
  id: string;
  type: Type;
  timestamp: string;
  mode: Mode;
  data: Data;
}

export type WebhookEvent =
  | EventOf<`payment.${PaymentStatus}`, Payment>
  | EventOf<`refund.${Refund['status']}`, Refund>;

/** Node's `request.headers`, or the `Headers` of a fetch `Request`. */
export type WebhookHeaders = Headers | Record<string, string | string[] | undefined>;

function verifierFor(secret: string): Webhook {
  try {
    return new Webhook(secret.trim());
  } catch {
    refuse("The secret must be the endpoint's signing secret, whsec_...");
  }
}

function plainHeaders(headers: WebhookHeaders): Record<string, string> {
  const entries = Symbol.iterator in headers ? [...(headers as Headers)] : Object.entries(headers);
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), [value].flat().join(' ')]));
}

/** Gives the event if the service signed exactly this body within the last five minutes, and throws if not. */
export function verifyWebhook(
  body: string | Uint8Array,
  headers: WebhookHeaders,
  secret: string,
): WebhookEvent {
  if (typeof body !== 'string' && !ArrayBuffer.isView(body))
    refuse('Pass the raw body, as a string or a Buffer. One that was parsed as JSON cannot be verified.');
  const verifier = verifierFor(secret);
  try {
    return verifier.verify(body, plainHeaders(headers)) as WebhookEvent;
  } catch (error) {
    throw new CardframeError('invalid_webhook', `The webhook was refused. ${(error as Error).message}.`);
  }
}
