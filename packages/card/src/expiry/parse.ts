import { latinizeDigits } from '../digits.ts';
import { fullYear } from './judge.ts';
import { findMonthName } from './month-names.ts';

export interface Expiry {
  expMonth: number;
  /** Four digits. */
  expYear: number;
}

type Parts = [month?: string | number, year?: string];

const MAX_LENGTH = 100;
/** The spreadsheets' number for 1 January 1970. */
const SERIAL_EPOCH = 25_569;
const DAY = 86_400_000;

/**
 * Reads a whole expiry date as people, password managers and spreadsheets write it.
 * Null if it is none, or could mean two months. Whether the date has passed is not judged.
 */
export function parseExpiry(text: string): Expiry | null {
  if (text.length > MAX_LENGTH) return null;
  const date = latinizeDigits(text)
    .replace(/\p{Cf}/gu, '')
    .replace(/[T ]\d\d?:\d\d.*|^(\d{3,})[.,]0$/, '$1');
  const numbers = date.match(/\d+/g) ?? [];
  const named = findMonthName(date);
  const [month, year = ''] = named ? [named, yearAmong(numbers)] : arrange(numbers);
  const expMonth = Number(month);
  const expYear = fullYear(year);
  return expMonth >= 1 && expMonth <= 12 && expYear ? { expMonth, expYear } : null;
}

function yearAmong(numbers: string[]): string | undefined {
  return numbers.length > 2 ? undefined : (numbers.find(({ length }) => length === 4) ?? numbers.at(-1));
}

function arrange(numbers: string[]): Parts {
  const [first = '', second, third, more] = numbers;
  if (more) return [];
  if (!second) return splitRun(first);
  if (!third) return Number(first) > 12 ? [second, first] : [first, second];
  if (first.length === 4) return [second, first];
  // Day and month in either order. A spreadsheet that is given a month alone adds the day 1.
  const [low, high] = [Number(first), Number(second)].sort((a, b) => a - b) as [number, number];
  if (high > 12) return high > 31 ? [] : [low, third];
  return low === 1 || low === high ? [high, third] : [];
}

function splitRun(digits: string): Parts {
  const monthFirst = /^(0?[1-9]|1[0-2])((?:20)?\d\d)$/.exec(digits);
  if (monthFirst) return [monthFirst[1], monthFirst[2]];
  if (/^[3-6]\d{4}$/.test(digits)) {
    const date = new Date((Number(digits) - SERIAL_EPOCH) * DAY);
    return [date.getUTCMonth() + 1, String(date.getUTCFullYear())];
  }
  const yearFirst = /^(\d\d)(\d\d)$/.exec(digits) ?? /^(20\d\d)(\d\d)(\d\d)?$/.exec(digits);
  return [yearFirst?.[2], yearFirst?.[1]];
}
