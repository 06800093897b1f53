import * as z from 'zod';
import { amount, currency, metadata, mode, objectId, pageQuery, text, timestamp } from './common.ts';
import { bankAccountSummary, cardSummary } from './instruments.ts';

export const paymentStatus = z.enum([
  'requires_action',
  'processing',
  'authorized',
  'succeeded',
  'failed',
  'cancelled',
]);
export type PaymentStatus = z.infer<typeof paymentStatus>;

const line = (max: number): z.ZodOptional<z.ZodString> => text(max).trim().optional();

/** The payer, for address checks and 3-D Secure. */
export const billing = z.strictObject({
  name: line(200),
  email: text(254)
    .trim()
    .regex(/^[^\s@]+@[^\s@]+$/, 'must be an email address')
    .optional(),
  phone: line(40),
  address: z
    .strictObject({
      line1: line(200),
      line2: line(200),
      city: line(100),
      state: line(100),
      postalCode: line(32),
      country: z
        .string()
        .trim()
        .regex(/^[A-Za-z]{2}$/, 'must be a two-letter ISO 3166 code')
        .toUpperCase()
        .optional(),
    })
    .optional(),
});
export type Billing = z.infer<typeof billing>;

/** What a saved card or account is charged for without the shopper. */
export const usage = z.enum(['recurring', 'instalment', 'unscheduled']);
export type Usage = z.infer<typeof usage>;
const initiator = z.enum(['shopper', 'merchant']);

export const paymentRequest = z
  .strictObject({
    /** Zero checks the card and charges nothing. */
    amount,
    currency,
    token: objectId.optional(),
    /** Beside `token` only if that holds this card's security code. */
    paymentMethod: objectId.optional(),
    /** `false` only authorises. */
    capture: z.boolean().default(true),
    /** Where the redirect display ends. `payment` and `status` are added to its query. */
    returnUrl: text(2000)
      .trim()
      .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be an http or https URL')
      .optional(),
    description: text(1000).optional(),
    metadata: metadata.optional(),
    billing: billing.optional(),
    customer: objectId.optional(),
    /** Keep the token's card or account as a payment method, if the payment goes through. */
    save: z.boolean().default(false),
    initiator: initiator.default('shopper'),
    usage: usage.optional(),
    /** What the shopper agrees to with this payment. It is kept with the payment method. */
    mandate: z.strictObject({ text: text(2000).min(1).optional(), reference: line(35) }).optional(),
    /** `challenge` asks the bank for one. The bank decides. */
    threeDSecure: z.enum(['automatic', 'challenge']).default('automatic'),
  })
  .refine((body) => body.token !== undefined || body.paymentMethod !== undefined, {
    message: 'give token or paymentMethod',
    path: ['token'],
  })
  .refine((body) => body.initiator === 'shopper' || body.token === undefined, {
    message: 'a payment that the merchant starts takes a paymentMethod and no token',
    path: ['initiator'],
  });
export type PaymentRequest = z.input<typeof paymentRequest>;

/** Hand it to `cardframe.authenticate()`. Whoever holds it can complete or cancel this one payment. */
export const action = z.object({
  type: z.literal('authenticate'),
  id: z.string(),
  /** The redirect display, for a page without the script. It needs the payment's `returnUrl`. */
  url: z.string(),
  returnUrl: z.string().optional(),
  expiresAt: timestamp,
});
export type Action = z.infer<typeof action>;

export const failureCode = z.enum([
  'card_declined',
  'insufficient_funds',
  'expired_card',
  'incorrect_cvv',
  'incorrect_number',
  'authentication_required',
  'authentication_failed',
  'authentication_rejected',
  'authentication_timed_out',
  'debit_returned',
  'processor_error',
  'processor_unavailable',
]);
export type FailureCode = z.infer<typeof failureCode>;

export const failure = z.object({
  code: failureCode,
  /** Fit to show to the shopper, in English. */
  message: z.string(),
  /** The processor's or issuer's own code. */
  declineCode: z.string().optional(),
});
export type Failure = z.infer<typeof failure>;

export const threeDSecureResult = z.object({
  /** EMV's transStatus Y, A, N, R and U. */
  result: z.enum(['authenticated', 'attempted', 'failed', 'rejected', 'unavailable']),
  flow: z.enum(['frictionless', 'challenge']).optional(),
  version: z.string().optional(),
  eci: z.string().optional(),
  liabilityShift: z.boolean(),
});
export type ThreeDSecureResult = z.infer<typeof threeDSecureResult>;

export const outcome = z.object({
  avs: z.enum(['match', 'partial', 'mismatch', 'not_checked']).optional(),
  cvv: z.enum(['match', 'mismatch', 'not_checked']).optional(),
  threeDSecure: threeDSecureResult.optional(),
  /** The card network that carried the payment. */
  network: z.string().optional(),
  networkTransactionId: z.string().optional(),
  authorizationCode: z.string().optional(),
});
export type Outcome = z.infer<typeof outcome>;

export const authenticationStatus = z.enum(['succeeded', 'failed', 'cancelled', 'timed_out']);
export type AuthenticationStatus = z.infer<typeof authenticationStatus>;

export const mandate = z.object({
  usage,
  text: z.string().optional(),
  reference: z.string().optional(),
  acceptedAt: timestamp,
  ip: z.string().optional(),
  userAgent: z.string().optional(),
});
export type Mandate = z.infer<typeof mandate>;

export const cancellationReason = z.enum(['merchant', 'shopper', 'expired', 'processor']);
export type CancellationReason = z.infer<typeof cancellationReason>;

export const payment = z.object({
  id: z.string(),
  mode,
  status: paymentStatus,
  amount: z.int(),
  currency: z.string(),
  amountCaptured: z.int(),
  amountRefunded: z.int(),
  /** Captured, less the refunds that have succeeded or are under way. */
  amountRefundable: z.int(),
  capture: z.boolean(),
  /** While the status is `requires_action`. Never in a webhook. */
  action: action.optional(),
  /** What `authenticate()` resolved to. */
  authentication: z.object({ status: authenticationStatus }).optional(),
  failure: failure.optional(),
  cancellationReason: cancellationReason.optional(),
  outcome,
  card: cardSummary.optional(),
  bankAccount: bankAccountSummary.optional(),
  /** The one that paid, or the one that `save` made. */
  paymentMethod: z.string().optional(),
  customer: z.string().optional(),
  initiator,
  usage: usage.optional(),
  mandate: mandate.optional(),
  description: z.string().optional(),
  metadata: z.record(z.string(), z.string()),
  billing: billing.optional(),
  returnUrl: z.string().optional(),
  processor: z.object({ name: z.string(), reference: z.string().optional() }),
  /** While the status is `authorized`: when the hold is released. */
  captureBefore: timestamp.optional(),
  createdAt: timestamp,
});
export type Payment = z.infer<typeof payment>;

// A query string turns an offset's unescaped "+" into a space.
const instant = z
  .string()
  .transform((value) => value.replace(/ (?=\d\d:\d\d$)/, '+'))
  .pipe(z.union([z.iso.date(), z.iso.datetime({ offset: true })], 'must be an ISO 8601 date or time'));

export const paymentQuery = pageQuery.extend({
  status: paymentStatus.optional(),
  customer: objectId.optional(),
  paymentMethod: objectId.optional(),
  /** At or after. A date alone is midnight UTC. */
  createdFrom: instant.optional(),
  createdBefore: instant.optional(),
});
export type PaymentQuery = Partial<z.infer<typeof paymentQuery>>;

/** Without `amount`, all of it. The rest of the hold is released. */
export const captureRequest = z.strictObject({ amount: amount.min(1).optional() });
export type CaptureRequest = z.input<typeof captureRequest>;

/** Without `amount`, all that is left. */
export const refundRequest = z.strictObject({
  amount: amount.min(1).optional(),
  reason: text(500).optional(),
  metadata: metadata.optional(),
});
export type RefundRequest = z.input<typeof refundRequest>;

export const refund = z.object({
  id: z.string(),
  payment: z.string(),
  status: z.enum(['processing', 'succeeded', 'failed']),
  amount: z.int(),
  currency: z.string(),
  reason: z.string().optional(),
  metadata: z.record(z.string(), z.string()),
  failure: failure.optional(),
  createdAt: timestamp,
});
export type Refund = z.infer<typeof refund>;
