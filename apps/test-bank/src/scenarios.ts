import type { Refusal, TransStatus } from './messages.ts';

/** How the bank treats one card or account. An empty one approves. */
export interface Scenario {
  refusal?: Refusal;
  /** Approves, and hangs up instead of saying so. */
  silent?: boolean;
  threeDSecure?: TransStatus | 'challenge' | 'redirect';
  method?: 'answers' | 'silent';
  refunds?: 'slow' | 'refused';
}

const RETURNED: Scenario = { refusal: { reason: 'debit_returned', responseCode: 'R01' } };

const SCENARIOS = new Map<string, Scenario>([
  ['4000000000000002', { refusal: { reason: 'card_declined', responseCode: '05' } }],
  ['4000000000009995', { refusal: { reason: 'insufficient_funds', responseCode: '51' } }],
  ['4000000000000069', { refusal: { reason: 'expired_card', responseCode: '54' } }],
  ['4000000000000127', { refusal: { reason: 'incorrect_cvv', responseCode: 'N7' } }],
  ['4000000000000119', { silent: true }],
  ['4000000000003055', { threeDSecure: 'Y' }],
  ['4000000000003063', { threeDSecure: 'A' }],
  ['4000000000003071', { threeDSecure: 'R' }],
  ['4000000000003089', { threeDSecure: 'U' }],
  ['4000000000003097', { threeDSecure: 'Y', method: 'silent' }],
  ['4000000000003105', { threeDSecure: 'Y', method: 'answers' }],
  ['4000000000003113', { threeDSecure: 'redirect' }],
  [
    '4000000000003121',
    { threeDSecure: 'challenge', refusal: { reason: 'insufficient_funds', responseCode: '51' } },
  ],
  ['4000000000003220', { threeDSecure: 'challenge', method: 'answers' }],
  ['4000000000005126', { refunds: 'slow' }],
  ['4000000000005134', { refunds: 'refused' }],
  ['DE62370400440532013001', RETURNED],
  ['000111111113', RETURNED],
]);

export function scenarioFor(number: string): Scenario {
  return SCENARIOS.get(number) ?? {};
}

export const PASSING_CODE = '123456';
export const MISMATCHED_POSTAL_CODE = '00000';
