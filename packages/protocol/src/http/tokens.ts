import * as z from 'zod';
import { objectId, text, timestamp } from './common.ts';
import { bankAccountInput, bankAccountSummary, cardInput, cardSummary, secretInput } from './instruments.ts';
import { billing } from './payments.ts';

/** What a script can tell of the browser, for 3-D Secure. The service adds what the headers tell. */
export const browserFacts = z.strictObject({
  language: text(64),
  colorDepth: z.int().min(0).max(99),
  screenWidth: z.int().min(0).max(999_999),
  screenHeight: z.int().min(0).max(999_999),
  /** `Date#getTimezoneOffset()`, not negated. */
  timeZoneOffset: z.int().min(-1440).max(1440),
  javaEnabled: z.boolean(),
});
export type BrowserFacts = z.infer<typeof browserFacts>;

const context = {
  session: objectId.optional(),
  /** The origin of the page around the frame, as the frame's handshake saw it. */
  pageOrigin: text(300).optional(),
  browser: browserFacts.optional(),
  /** What the checkout asked of the payer. The token's payment takes it over. */
  billing: billing.optional(),
};

export const tokenRequest = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('card'),
    card: cardInput,
    /** The form does not ask for the security code, as when cards are swiped. */
    cvvOptional: z.boolean().optional(),
    ...context,
  }),
  z.strictObject({ type: z.literal('cvv'), paymentMethod: objectId, cvv: text(16), ...context }),
  z.strictObject({
    type: z.literal('bank_account'),
    bankAccount: bankAccountInput,
    /** The debit authorisation that the shopper was shown and accepted. */
    consent: z.strictObject({ text: text(2000).min(1) }).optional(),
    ...context,
  }),
  z.strictObject({ type: z.literal('secret'), secret: secretInput, ...context }),
]);
export type TokenRequest = z.infer<typeof tokenRequest>;

const tokenFacts = z.object({
  id: z.string(),
  type: z.enum(['card', 'cvv', 'bank_account', 'secret']),
  /** For the types `card` and `cvv`. */
  card: cardSummary.optional(),
  bankAccount: bankAccountSummary.optional(),
  /** For the type `cvv`: the saved card that the code belongs to. */
  paymentMethod: z.string().optional(),
  expiresAt: timestamp,
});
export type TokenFacts = z.infer<typeof tokenFacts>;

export const token = tokenFacts.extend({ receipt: z.string() });
export type Token = z.infer<typeof token>;

export const tokenRecord = tokenFacts.extend({
  status: z.enum(['active', 'used', 'expired']),
  createdAt: timestamp,
});
export type TokenRecord = z.infer<typeof tokenRecord>;

/** What a form needs to ask again for a saved card's security code. */
export const securityCodeRule = z.object({ brand: z.string() });
