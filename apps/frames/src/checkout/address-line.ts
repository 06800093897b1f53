import { latinizeDigits, type Verdict } from '@cardframe/card';

/** The merchant's server gets to read an address, so a card or account number must not pass for one. */
const LONG_NUMBER = /(\d[\s.-]*){13}/;

export function judgeAddressLine(text: string, longest: number): Verdict<'required' | 'invalid_address'> {
  if (!text) return { status: 'empty', code: 'required' };
  if (text.length > longest || LONG_NUMBER.test(latinizeDigits(text.normalize('NFKC'))))
    return { status: 'invalid', code: 'invalid_address' };
  return { status: 'complete' };
}
