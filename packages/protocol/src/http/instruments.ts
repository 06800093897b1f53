import * as z from 'zod';
import { MAX_SECRET_LENGTH } from '../limits.ts';
import { text } from './common.ts';

// Strings stay loose here: the card package cleans and judges them, with the rules that the frames use.
const numeric = z.union([z.int(), text(8)]);

export const cardInput = z.strictObject({
  number: text(64),
  /** Month and year go together. A card without them can receive payouts but cannot pay. */
  expMonth: numeric.optional(),
  expYear: numeric.optional(),
  cvv: text(16).optional(),
  name: text(200).optional(),
  postalCode: text(32).optional(),
  /** The shopper's choice on a co-badged card. */
  network: text(40).optional(),
});
export type CardInput = z.infer<typeof cardInput>;

const holderType = z.enum(['individual', 'company']);
const accountType = z.enum(['checking', 'savings']);

/** Either `iban`, or `routingNumber` with `accountNumber`. */
export const bankAccountInput = z.strictObject({
  iban: text(80).optional(),
  routingNumber: text(32).optional(),
  accountNumber: text(48).optional(),
  name: text(200).optional(),
  holderType: holderType.optional(),
  accountType: accountType.optional(),
});
export type BankAccountInput = z.infer<typeof bankAccountInput>;

export const secretInput = z.strictObject({ value: text(MAX_SECRET_LENGTH).min(1) });

/** All that a merchant may know of a card. */
export const cardSummary = z.object({
  brand: z.string(),
  networks: z.array(z.string()),
  /** On a co-badged card, the network to pay through. */
  network: z.string().optional(),
  last4: z.string(),
  expMonth: z.int().optional(),
  expYear: z.int().optional(),
});
export type CardSummary = z.infer<typeof cardSummary>;

export const bankAccountSummary = z.object({
  scheme: z.enum(['ach', 'iban']),
  country: z.string(),
  last4: z.string(),
  holderType: holderType.optional(),
  accountType: accountType.optional(),
});
export type BankAccountSummary = z.infer<typeof bankAccountSummary>;
