import { checkoutOutcome } from '@cardframe/protocol/frames/checkout';
import { parse } from '@cardframe/protocol/frames/schema';
import { withoutNulls } from './options.ts';
import type { Text } from './wording/words.ts';

/** How a try ended: with one of the checkout's texts, or with the merchant's own message. */
export interface Ending {
  done: boolean;
  text: Text;
  message?: string | undefined;
}

const DONE = new Map<string | undefined, Text>([
  ['succeeded', 'paid'],
  ['authorized', 'paid'],
  ['processing', 'pending'],
]);

/** By the code of a payment's failure or of the service's error. */
const FAILURES = new Map<string | undefined, Text>([
  ['card_declined', 'declined'],
  ['insufficient_funds', 'noFunds'],
  ['expired_card', 'expired'],
  ['incorrect_cvv', 'wrongDetails'],
  ['incorrect_number', 'wrongDetails'],
  ['invalid_card', 'wrongDetails'],
  ['invalid_bank_account', 'wrongDetails'],
  ['authentication_required', 'unconfirmed'],
  ['authentication_failed', 'unconfirmed'],
  ['authentication_rejected', 'unconfirmed'],
  ['authentication_timed_out', 'unconfirmed'],
  ['debit_returned', 'declined'],
  ['processor_error', 'failed'],
  ['processor_unavailable', 'failed'],
  ['network_error', 'offline'],
  ['timeout', 'offline'],
  ['session_expired', 'lapsed'],
  ['too_many_attempts', 'tooMany'],
  ['rate_limited', 'tooMany'],
]);

export const FAILURE_TEXTS = [...new Set(FAILURES.values())];

export function failedWith(code?: string, message?: string): Ending {
  const text = FAILURES.get(code);
  return text ? { done: false, text } : { done: false, text: 'failed', message };
}

/** What `onToken` gave back. Only a status that says so counts as paid. Throws if it is no outcome at all. */
export function endingOf(result: unknown): Ending {
  const outcome = parse(checkoutOutcome, withoutNulls(JSON.stringify(result ?? null)));
  if (!outcome) return { done: true, text: 'received' };
  const text = DONE.get(outcome.status);
  return text ? { done: true, text } : failedWith(outcome.failure?.code, outcome.failure?.message);
}
