import { judgeNumber, luhn } from '@cardframe/card';
import type { Span } from './text/edits.ts';

/** Whole, or in groups as cards are printed; not part of a longer word or of a decimal fraction. */
const CANDIDATE =
  /(?<![\dA-Za-z]|\d\.)(?=(\d{14,19}|\d{4}([\s.-])\d{4,6}\2\d{4,5}(?:\2\d{1,4}){0,2})(?![\dA-Za-z]))/g;

function isCardNumber(written: string): boolean {
  const digits = written.replace(/\D/g, '');
  // Shorter numbers, and the airlines' own that begin with 1, cannot be told from references and timestamps.
  return digits.length >= 14 && digits[0] !== '1' && luhn(digits) && !judgeNumber(digits).code;
}

/** Finds the numbers that have a brand's prefix and length, and a right check digit. */
export function findCardNumbers(text: string): Span[] {
  const found: Span[] = [];
  for (const { 1: candidate, index: start } of text.matchAll(CANDIDATE)) {
    if (start < (found.at(-1)?.end ?? 0)) continue;
    // The last group may be something else, such as the expiry month.
    const number = [candidate!, candidate!.replace(/\D\d+$/, '')].find(isCardNumber);
    if (number) found.push({ start, end: start + number.length });
  }
  return found;
}
