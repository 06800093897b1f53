import type { BrandRange } from './brands/detect.ts';
import type { Brand } from './brands/names.ts';
import { toDigits, toDigitsStrictly } from './digits.ts';
import { fullYear, judgeMonth, judgeYear, MAX_YEARS_AHEAD } from './expiry/judge.ts';
import { findMonthName } from './expiry/month-names.ts';
import type { Expiry } from './expiry/parse.ts';
import { judgeNumber } from './number.ts';
import { judgeSecurityCode } from './security-code.ts';
import type { CardErrorCode, Refusal } from './verdict.ts';

export interface CardDetails {
  number: string;
  expMonth?: number | string;
  expYear?: number | string;
  cvv?: string;
  network?: string;
}

export interface CheckedCard extends Partial<Expiry> {
  number: string;
  cvv?: string;
  brand: Brand;
  networks: Brand[];
  /** The network that was asked for, on a co-badged card. */
  network?: Brand;
}

export interface CheckOptions {
  ranges?: readonly BrandRange[];
  now?: Date;
  allowExpired?: boolean;
  cvvOptional?: boolean;
}

type Code = CardErrorCode | 'invalid_network';
export type CardRefusal = Refusal<keyof CardDetails, Code>;

function refuse(field: keyof CardDetails, code: Code, message: string): CardRefusal {
  return { ok: false, field, code, message };
}

/**
 * Cleans a card and judges it by the rules that the fields use.
 * A card with neither month nor year is a number alone, for payouts, and needs no security code.
 */
export function checkCard(
  details: CardDetails,
  options: CheckOptions = {},
): { ok: true; card: CheckedCard } | CardRefusal {
  const number = toDigitsStrictly(details.number);
  if (number === null) return refuse('number', 'invalid_number', 'The card number holds letters.');
  const { code, brand, networks } = judgeNumber(number, { ranges: options.ranges });
  if (code || !brand) return refuseNumber(code);
  const card: CheckedCard = { number, brand, networks };

  if (details.network) {
    if (!networks.includes(details.network)) {
      return refuse('network', 'invalid_network', "The network is not one of this card's networks.");
    }
    if (networks.length > 1) card.network = details.network;
  }

  const dated = !isBlank(details.expMonth) || !isBlank(details.expYear);
  if (dated) {
    const expiry = checkExpiry(details.expMonth, details.expYear, options);
    if (!expiry.ok) return expiry;
    card.expMonth = expiry.expMonth;
    card.expYear = expiry.expYear;
  }

  if (!isBlank(details.cvv) || (dated && !options.cvvOptional)) {
    const securityCode = checkSecurityCode(details.cvv, card.network ?? brand);
    if (!securityCode.ok) return securityCode;
    if (securityCode.cvv) card.cvv = securityCode.cvv;
  }
  return { ok: true, card };
}

function refuseNumber(code: Code = 'invalid_number'): CardRefusal {
  if (code === 'required') return refuse('number', code, 'The card number is missing.');
  if (code === 'incomplete_number')
    return refuse('number', code, 'The card number is too short, or mistyped.');
  return refuse('number', code, 'The card number is not valid: its prefix, length or check digit is wrong.');
}

function isBlank(value: number | string | undefined): boolean {
  return String(value ?? '').trim() === '';
}

/** One unsigned whole number, so that neither -3 nor 1.2 passes for a month. */
function wholeNumber(value: number | string | undefined): string {
  const text = String(value)
    .replace(/\p{Cf}/gu, '')
    .trim();
  return /^\p{Nd}+$/u.test(text) ? toDigits(text) : '';
}

/** The month may be a number or a name; the year has two digits or four. */
export function checkExpiry(
  expMonth: number | string | undefined,
  expYear: number | string | undefined,
  { now, allowExpired }: Pick<CheckOptions, 'now' | 'allowExpired'> = {},
): ({ ok: true } & Expiry) | CardRefusal {
  if (isBlank(expMonth)) return refuse('expMonth', 'required', 'The expiry month is missing.');
  if (isBlank(expYear)) return refuse('expYear', 'required', 'The expiry year is missing.');
  const month = wholeNumber(expMonth) || String(findMonthName(String(expMonth)) ?? '');
  if (judgeMonth(month).code)
    return refuse('expMonth', 'invalid_expiry', 'The expiry month must be 1 to 12.');

  const year = wholeNumber(expYear);
  const { code } = judgeYear(year, month, now);
  if (code === 'expired_card' && !allowExpired) {
    return refuse(judgeYear(year, '', now).code ? 'expYear' : 'expMonth', code, 'The card has expired.');
  }
  if (code && code !== 'expired_card') {
    const message = `The expiry year must have two digits or four, and be at most ${MAX_YEARS_AHEAD} years ahead.`;
    return refuse('expYear', 'invalid_expiry', message);
  }
  return { ok: true, expMonth: Number(month), expYear: fullYear(year) };
}

/** `cvv` is absent from the result where the brand needs none and none was given, or has none at all. */
export function checkSecurityCode(
  cvv: string | undefined,
  brand: Brand,
): { ok: true; cvv?: string } | CardRefusal {
  const digits = toDigitsStrictly(cvv ?? '');
  if (digits === null) return refuse('cvv', 'invalid_cvv', 'The security code holds letters.');
  const { status, code } = judgeSecurityCode(digits, brand);
  if (code === 'required') return refuse('cvv', code, 'The security code is missing.');
  if (code) return refuse('cvv', code, 'The security code has the wrong length for this brand.');
  return status === 'complete' ? { ok: true, cvv: digits } : { ok: true };
}
