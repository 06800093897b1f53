import type { FailureCode } from '@cardframe/protocol/http/payments';
import type { Decline } from '../connector.ts';
import { minorUnits } from '../minor-units.ts';

export const units = minorUnits('Adyen', {
  CLP: { decimals: 2 },
  ISK: { decimals: 2 },
  CVE: { decimals: 0 },
  IDR: { decimals: 0 },
});

export const NETWORKS: Record<string, string> = {
  'american-express': 'amex',
  bancontact: 'bcmc',
  'cartes-bancaires': 'cartebancaire',
  dankort: 'dankort',
  'diners-club': 'diners',
  discover: 'discover',
  elo: 'elo',
  jcb: 'jcb',
  maestro: 'maestro',
  mastercard: 'mc',
  unionpay: 'cup',
  visa: 'visa',
};

// Replies give the number, webhooks only the words. Every other reason, fraud included, is `card_declined`.
const REFUSALS: [number: string, words: string, FailureCode][] = [
  ['4', 'Acquirer Error', 'processor_error'],
  ['6', 'Expired Card', 'expired_card'],
  ['8', 'Invalid Card Number', 'incorrect_number'],
  ['9', 'Issuer Unavailable', 'processor_unavailable'],
  ['11', '3D Not Authenticated', 'authentication_failed'],
  ['12', 'Not enough balance', 'insufficient_funds'],
  ['21', 'Not Submitted', 'processor_error'],
  ['24', 'CVC Declined', 'incorrect_cvv'],
  ['38', 'Authentication required', 'authentication_required'],
  ['39', 'RReq not received from DS', 'authentication_failed'],
  ['42', '3DS Authentication Error', 'authentication_failed'],
];

export function refusalToDecline(
  { number, words }: { number?: string; words?: string },
  otherwise: FailureCode = 'card_declined',
): Decline {
  const known = REFUSALS.find((refusal) =>
    number ? refusal[0] === number : refusal[1].toLowerCase() === words?.toLowerCase(),
  );
  return { code: known?.[2] ?? otherwise, declineCode: number ?? known?.[0] };
}

const CARD_ERRORS = new Map<string | undefined, FailureCode>([
  ['101', 'incorrect_number'],
  ['103', 'incorrect_cvv'],
]);

/** For a request that Adyen would not pass on to the bank. */
export function errorToDecline(errorCode: string | undefined): Decline {
  return { code: CARD_ERRORS.get(errorCode) ?? 'processor_error', declineCode: errorCode };
}
