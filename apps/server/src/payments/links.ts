import type { NotificationUrls } from '../connectors/connector.ts';
import { hashSecret, matchesHash } from '../crypto/primitives.ts';
import { splitSecret } from '../ids.ts';
import type { Service } from '../service.ts';
import { findPayment, type PaymentDetails, type PaymentRecord } from './records.ts';

/** `act` is the shopper's handle on a payment, and `ntf` the bank's. */
type Kind = keyof PaymentDetails['secrets'];

export function handleOf(kind: Kind, { id, details }: PaymentRecord): string {
  return id.replace('pay', kind) + details.secrets[kind];
}

export async function findByHandle(
  service: Service,
  kind: Kind,
  handle: string,
): Promise<PaymentRecord | undefined> {
  const parts = /^\w+$/.test(handle) ? splitSecret(kind, handle) : undefined;
  const payment = parts && (await findPayment(service.store.db, parts.id.replace(kind, 'pay')));
  return payment && matchesHash(parts.secret, hashSecret(payment.details.secrets[kind]))
    ? payment
    : undefined;
}

export function actionUrl(service: Service, payment: PaymentRecord): string {
  return `${service.config.origin}/v1/authentications/${handleOf('act', payment)}`;
}

export function notificationUrls(service: Service, payment: PaymentRecord): NotificationUrls {
  const base = `${service.config.origin}/v1/3ds/${handleOf('ntf', payment)}`;
  return {
    method: `${base}/method`,
    challenge: `${base}/challenge`,
    return: `${base}/return`,
    result: `${base}/result`,
  };
}
