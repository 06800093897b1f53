import * as z from 'zod';
import { amount, currency, text, timestamp } from './common.ts';

export const sessionRequest = z
  .strictObject({
    /** The origin of the page that holds the form. */
    origin: text(300),
    /** How many times the form may tokenize. */
    attempts: z.int().min(1).max(100).default(5),
    /** Seconds. */
    expiresIn: z.int().min(1).max(86_400).default(1800),
    /** With `currency`: the only payment that the session's tokens can make. */
    amount: amount.optional(),
    currency: currency.optional(),
  })
  .refine((body) => (body.amount === undefined) === (body.currency === undefined), {
    message: 'amount and currency go together',
    path: ['currency'],
  });
export type SessionRequest = z.input<typeof sessionRequest>;

export const session = z.object({
  id: z.string(),
  origin: z.string(),
  attempts: z.int(),
  amount: z.int().optional(),
  currency: z.string().optional(),
  expiresAt: timestamp,
});
export type Session = z.infer<typeof session>;
