import * as z from 'zod';
import { metadata, objectId, pageQuery, text, timestamp } from './common.ts';
import { bankAccountSummary, cardInput, cardSummary, secretInput } from './instruments.ts';

const storedMetadata = z.record(z.string(), z.string());

export const paymentMethodRequest = z.strictObject({
  token: objectId,
  customer: objectId.optional(),
  metadata: metadata.optional(),
});
export type PaymentMethodRequest = z.input<typeof paymentMethodRequest>;

export const paymentMethodUpdate = z.strictObject({
  card: cardInput.pick({ expMonth: true, expYear: true }).optional(),
  /** `null` takes it off its customer. */
  customer: objectId.nullable().optional(),
  /** Replaces the whole of it. */
  metadata: metadata.optional(),
});
export type PaymentMethodUpdate = z.input<typeof paymentMethodUpdate>;

export const paymentMethodQuery = pageQuery.extend({
  customer: objectId.optional(),
  fingerprint: objectId.optional(),
});

export const paymentMethod = z.object({
  id: z.string(),
  type: z.enum(['card', 'bank_account']),
  card: cardSummary.optional(),
  bankAccount: bankAccountSummary.optional(),
  /** Equal for the same card number or account, within one merchant and mode. */
  fingerprint: z.string(),
  customer: z.string().nullable(),
  metadata: storedMetadata,
  createdAt: timestamp,
});
export type PaymentMethod = z.infer<typeof paymentMethod>;

/** Creates or updates. `null` empties a property, and `metadata` replaces the whole of it. */
export const customerRequest = z.strictObject({
  name: text(200).nullable().optional(),
  email: text(254)
    .trim()
    .regex(/^[^\s@]+@[^\s@]+$/, 'must be an email address')
    .nullable()
    .optional(),
  metadata: metadata.optional(),
});
export type CustomerRequest = z.input<typeof customerRequest>;

export const customer = z.object({
  id: z.string(),
  name: z.string().nullable(),
  email: z.string().nullable(),
  metadata: storedMetadata,
  createdAt: timestamp,
});
export type Customer = z.infer<typeof customer>;

export const secretRequest = z
  .strictObject({
    /** From a `secret` field. */
    token: objectId.optional(),
    /** For a secret that the merchant's server already holds. */
    value: secretInput.shape.value.optional(),
    /** Give the same id for the same value, among the secrets stored with this option. */
    deduplicate: z.boolean().optional(),
    metadata: metadata.optional(),
  })
  .refine((body) => (body.token === undefined) !== (body.value === undefined), {
    message: 'give either token or value',
    path: ['token'],
  });
export type SecretRequest = z.input<typeof secretRequest>;

export const secret = z.object({ id: z.string(), metadata: storedMetadata, createdAt: timestamp });
export type Secret = z.infer<typeof secret>;
