import { toDigits } from '../digits.ts';
import type { Format } from './edit.ts';
import { group } from './grouped.ts';

/** Digits with no grouping. */
export function digitsFormat(limit: number): Format {
  return {
    write: (text, caret) => group(toDigits(text), toDigits(text.slice(0, caret)).length),
    limit: () => limit,
  };
}
