import type { FailureCode, Usage } from '@cardframe/protocol/http/payments';
import type { Decline } from '../connector.ts';
import { minorUnits } from '../minor-units.ts';

const wholeTens = { multipleOf: 10 };

export const units = minorUnits('Stripe', {
  // Stripe lists UGX as zero-decimal, but its table of special cases says to send 5 UGX as 500, like ISK.
  ISK: { decimals: 2 },
  UGX: { decimals: 2 },
  MGA: { decimals: 0 },
  BHD: wholeTens,
  JOD: wholeTens,
  KWD: wholeTens,
  OMR: wholeTens,
  TND: wholeTens,
});

export const NETWORKS: Record<string, string> = {
  'american-express': 'amex',
  'cartes-bancaires': 'cartes_bancaires',
  'diners-club': 'diners',
  discover: 'discover',
  jcb: 'jcb',
  mastercard: 'mastercard',
  unionpay: 'unionpay',
  visa: 'visa',
};

export const USAGES: Record<Usage, string> = {
  recurring: 'recurring',
  instalment: 'installment',
  unscheduled: 'unscheduled',
};

/** The keys under which Stripe's objects carry our ids. */
export const PAYMENT_KEY = 'cardframe_payment';
export const REFUND_KEY = 'cardframe_refund';

// Lost, stolen and fraudulent cards are left to `card_declined`: the shopper must not be told.
const FAILURES = new Map<string | undefined, FailureCode>([
  ['insufficient_funds', 'insufficient_funds'],
  ['expired_card', 'expired_card'],
  ['invalid_expiry_month', 'expired_card'],
  ['invalid_expiry_year', 'expired_card'],
  ['incorrect_cvc', 'incorrect_cvv'],
  ['invalid_cvc', 'incorrect_cvv'],
  ['incorrect_number', 'incorrect_number'],
  ['invalid_number', 'incorrect_number'],
  ['authentication_required', 'authentication_required'],
  ['authentication_not_handled', 'authentication_required'],
  ['payment_intent_authentication_failure', 'authentication_failed'],
  ['setup_intent_authentication_failure', 'authentication_failed'],
  ['issuer_not_available', 'processor_unavailable'],
  ['processing_error', 'processor_error'],
]);

export function toDecline(error: { type?: string; code?: string; decline_code?: string }): Decline {
  const otherwise = error.type === 'card_error' ? 'card_declined' : 'processor_error';
  return {
    code: FAILURES.get(error.decline_code) ?? FAILURES.get(error.code) ?? otherwise,
    declineCode: error.decline_code || error.code,
  };
}
