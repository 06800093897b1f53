import { createHmac } from 'node:crypto';
import type { Webhook } from './webhook-sender.ts';

export const ADYEN_SECRETS = { apiKey: 'AQE-standIn#Key$"=', webhookSecret: 'AB'.repeat(32) };
export const MERCHANT_ACCOUNT = 'StandInECOM';

export interface AdyenEvent {
  eventCode: string;
  pspReference: string;
  originalReference?: string;
  merchantAccountCode?: string;
  merchantReference: string;
  amount: { value: number; currency: string };
  success?: 'true' | 'false';
  reason?: string;
  paymentMethod?: string;
  additionalData?: Record<string, string>;
}

/** Signed by the published recipe, and not by the SDK that checks it. */
export function adyenWebhook(event: AdyenEvent, key = ADYEN_SECRETS.webhookSecret): Webhook {
  const item = {
    merchantAccountCode: MERCHANT_ACCOUNT,
    success: 'true',
    reason: '',
    eventDate: new Date().toISOString(),
    ...event,
  };
  const {
    pspReference,
    originalReference,
    merchantAccountCode,
    merchantReference,
    amount,
    eventCode,
    success,
  } = item;
  const signed = [
    pspReference,
    originalReference,
    merchantAccountCode,
    merchantReference,
    amount.value,
    amount.currency,
    eventCode,
    success,
  ];
  const hmacSignature = createHmac('sha256', Buffer.from(key, 'hex'))
    .update(signed.join(':'))
    .digest('base64');
  const NotificationRequestItem = { ...item, additionalData: { ...event.additionalData, hmacSignature } };
  return {
    body: JSON.stringify({ live: 'false', notificationItems: [{ NotificationRequestItem }] }),
    headers: { 'content-type': 'application/json' },
  };
}
