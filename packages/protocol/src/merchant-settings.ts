import * as z from 'zod';

// Strict, because each entry goes into a Content-Security-Policy header as it is.
const ORIGIN_PATTERN = /^https?:\/\/((\*\.)?[a-z0-9-]+(\.[a-z0-9-]+)*)(:(\d{1,5}|\*))?$/;
const prefix = z.string().regex(/^\d{1,11}$/, 'must be 1 to 11 digits');

const brandRange = z
  .strictObject({ brand: z.string().regex(/^[a-z][a-z-]{1,39}$/), from: prefix, to: prefix })
  .refine(
    ({ from, to }) => from.length === to.length && from <= to,
    '"from" and "to" must be equally long, and in order',
  );

/** All that the operator can set for one merchant. A missing setting takes its default. */
export const merchantSettings = z.strictObject({
  origins: z
    .array(
      z
        .string()
        .regex(
          ORIGIN_PATTERN,
          'must look like https://shop.example, https://*.shop.example or http://localhost:*',
        ),
    )
    .max(100)
    .default([])
    .describe('Origins whose pages may hold the fields'),
  directTokenization: z
    .boolean()
    .default(false)
    .describe("Let the merchant's own inputs be tokenized from its pages"),
  discloseBin: z.boolean().default(false).describe("Report the card number's BIN and length in events"),
  requireSession: z.boolean().default(false).describe('Refuse to tokenize without a session'),
  brandRanges: z
    .array(brandRange)
    .max(2000)
    .default([])
    .describe('Card number prefixes to add to the built-in brands'),
  requestsPerMinutePerKey: z
    .int()
    .min(0)
    .default(60_000)
    .describe('Rate limit for each API key; 0 turns it off'),
  requestsPerMinutePerAddress: z
    .int()
    .min(0)
    .default(120)
    .describe('Rate limit for each client address that uses the publishable key; 0 turns it off'),
});
export type MerchantSettings = z.infer<typeof merchantSettings>;
