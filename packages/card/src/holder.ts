import { toDigits } from './digits.ts';
import { complete, incomplete, invalid, MISSING, type Verdict } from './verdict.ts';

const MAX_NAME_LENGTH = 200;
const MAX_POSTAL_CODE_LENGTH = 12;

/** Any name with a letter in it. A run of digits is a card number in the wrong field. */
export function judgeName(name: string): Verdict<'required' | 'invalid_name'> {
  if (!name) return MISSING;
  if (name.length > MAX_NAME_LENGTH || toDigits(name).length > 8) return invalid('invalid_name');
  return /\p{L}/u.test(name) ? complete(false) : incomplete('invalid_name');
}

/** The country is not known, so this takes what any country could use: 3 to 12 letters and digits. */
export function judgePostalCode(code: string): Verdict<'required' | 'invalid_postal_code'> {
  if (!code) return MISSING;
  const { length } = code.replace(/[^\p{L}\p{N}]/gu, '');
  if (length > MAX_POSTAL_CODE_LENGTH || code.length > 2 * MAX_POSTAL_CODE_LENGTH)
    return invalid('invalid_postal_code');
  return length < 3 ? incomplete('invalid_postal_code') : complete(false);
}
