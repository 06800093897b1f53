import { luhn, toDigits } from '@cardframe/card';
import type { Fault } from '../input/row.ts';

/** Spreadsheets keep this many digits of a number, and write zeros for the rest. */
const KEPT_DIGITS = 15;

export const ROUNDED: Fault = {
  code: 'rounded_number',
  message:
    'A spreadsheet has rounded the card number, and its last digits are lost. Take it again from the original file, and keep its column as text.',
};

/** Undoes the ways in which a card number gets written as a quantity, where no digit was lost. */
export function readNumber(text: string | undefined): string | Fault {
  if (!text) return { code: 'missing_number', message: 'The card number is missing.' };
  if (/[*•●#]{2}|x{3}|…|\.{3}/i.test(text)) {
    return {
      code: 'masked_number',
      message: 'The card number is masked. Ask for a file with the full numbers.',
    };
  }
  const exponential = /^(\d)(?:[.,](\d+))?e\+?(\d+)$/i.exec(text);
  if (!exponential) return text.replace(/(?<=\d{3})[.,]0{1,2}$|(?<=\d{12})[.,]0+$/, '');

  const [, first, rest = '', exponent] = exponential;
  const digits = first + rest.slice(0, Number(exponent));
  const isWhole = rest.length >= Number(exponent) && Number.isSafeInteger(Number(digits));
  return isWhole ? digits : ROUNDED;
}

/** Zeros from the sixteenth digit on, and a check digit that no longer fits. */
export function isRounded(number: string): boolean {
  const digits = toDigits(number);
  return /^0+$/.test(digits.slice(KEPT_DIGITS)) && !luhn(digits);
}

/**
 * One rounded number in ten passes the check digit: a long one cut to 15 digits, or any cut to the 6 that
 * "4.24242E+15" shows. Alone it could be real, so it is refused only in a file that has other rounded numbers.
 */
export function mayBeRounded(digits: string): boolean {
  return /^\d{15}0{2,}$|^\d{6}0{9,}$/.test(digits);
}
