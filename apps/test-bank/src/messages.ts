import * as z from 'zod';

const url = z.url({ protocol: /^https?$/ }).max(256);
const id = z.string().min(1).max(128);

/** EMV 3DS 2.2's browser elements, in its formats. */
export const browserData = z.strictObject({
  browserAcceptHeader: z.string().max(2048),
  browserUserAgent: z.string().max(2048),
  browserIP: z.string().max(45),
  browserJavascriptEnabled: z.literal(true),
  browserJavaEnabled: z.boolean(),
  browserLanguage: z.string().min(1).max(8),
  browserColorDepth: z.enum(['1', '4', '8', '15', '16', '24', '32', '48']),
  browserScreenHeight: z.string().regex(/^\d{1,6}$/),
  browserScreenWidth: z.string().regex(/^\d{1,6}$/),
  browserTZ: z.string().regex(/^-?\d{1,4}$/),
});
export type BrowserData = z.infer<typeof browserData>;

export const paymentOrder = z.object({
  id,
  merchantName: z.string(),
  amount: z.int().min(0),
  currency: z.string().length(3),
  decimals: z.int().min(0).max(4),
  capture: z.boolean(),
  source: z.discriminatedUnion('type', [
    z.object({
      type: z.literal('card'),
      number: z.string(),
      cvv: z.string().optional(),
      network: z.string(),
    }),
    z.object({ type: z.literal('debit'), account: z.string(), consent: z.string().min(1) }),
  ]),
  address: z.object({ line1: z.string().optional(), postalCode: z.string().optional() }),
  storedCredential: z
    .object({
      sequence: z.enum(['first', 'subsequent']),
      initiator: z.enum(['shopper', 'merchant']),
      usage: z.string().optional(),
      networkTransactionId: z.string().optional(),
      mandateReference: z.string().optional(),
    })
    .optional(),
  challengeRequested: z.boolean(),
  browser: browserData.optional(),
  urls: z.object({ method: url, challenge: url, return: url, result: url }),
});
export type PaymentOrder = z.infer<typeof paymentOrder>;

/** What the service has learnt in the browser. */
export const continuation = z.object({ browser: browserData, threeDSCompInd: z.enum(['Y', 'N']).optional() });
export type Continuation = z.infer<typeof continuation>;

export const operationOrder = z.object({
  id,
  kind: z.enum(['capture', 'cancel', 'refund']),
  amount: z.int().min(0),
});
export type OperationOrder = z.infer<typeof operationOrder>;
export type OperationStatus = 'succeeded' | 'pending' | 'refused';

export type TransStatus = 'Y' | 'A' | 'N' | 'R' | 'U';
export type Stage = 'browser_data' | 'method' | 'challenge' | 'redirect';

export interface Refusal {
  reason:
    | 'card_declined'
    | 'insufficient_funds'
    | 'expired_card'
    | 'incorrect_cvv'
    | 'authentication_failed'
    | 'authentication_rejected'
    | 'debit_returned';
  /** As an issuer would answer: ISO 8583 for a card, a return code for a debit. */
  responseCode?: string;
}

export const MESSAGE_VERSION = '2.2.0';

/** The answer to every call about a payment. */
export interface PaymentReport {
  status: Stage | 'pending' | 'authorized' | 'captured' | 'declined' | 'cancelled';
  threeDSServerTransID: string;
  acsTransID: string;
  refusal?: Refusal;
  authentication?: { transStatus: TransStatus; challenged: boolean; eci: string };
  avs?: 'match' | 'partial' | 'mismatch' | 'not_checked';
  cvv?: 'match' | 'mismatch' | 'not_checked';
  network?: string;
  networkTransactionId?: string;
  authorizationCode?: string;
}
