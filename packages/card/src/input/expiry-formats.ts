import { latinizeDigits, toDigits } from '../digits.ts';
import { findMonthName } from '../expiry/month-names.ts';
import { parseExpiry } from '../expiry/parse.ts';
import type { Change, Entry, Format } from './edit.ts';
import { group } from './grouped.ts';

const SLASH = ' / ';

const twoDigits = (month: number): string => String(month).padStart(2, '0');

/** Digits and separators only: letters and invisible marks do not end a month. */
const tidy = (text: string): string => latinizeDigits(text).replace(/[\p{L}\p{M}\p{Cf}]/gu, '');

/**
 * `MM / YY`. Month and year are edited apart, so that removing a digit of the month pulls none out of the year.
 * A year of four digits is shortened once it is whole.
 */
export const expiryFormat: Format = {
  write(text, caret, change) {
    // Three bare digits are read as if typed: 123 is the start of December, not January 2023.
    const whole = change === 'bulk' && !/^\s*\d{3}\s*$/.test(tidy(text)) && parseExpiry(text);
    if (!whole) return writeTyped(tidy(text), tidy(text.slice(0, caret)), change);
    return layOut(twoDigits(whole.expMonth), String(whole.expYear), Infinity, true);
  },
  // At the end there is room for a four-digit year.
  limit: ({ display, caret }) => (caret < display.length ? 'MM/YY' : 'MM/YYYY').length,
};

function writeTyped(text: string, beforeCaret: string, change: Change): Entry {
  // A slash in front marks a month that was deleted. Anything else in front is noise.
  const [upToYear, run] = /^(?: ?\/|\D*(\d*))/.exec(text)!;
  let month = run ?? '';
  let year = toDigits(text.slice(upToYear.length));
  let count = toDigits(beforeCaret).length;
  const pastMonth = beforeCaret.length > upToYear.length;

  const bare = text.length === upToYear.length;
  const lacksZero =
    /^[2-9]$/.test(month) || (month === '1' && pastMonth) || (bare && /^([2-9]|1[3-9].?$)/.test(month));
  if (lacksZero && change !== 'removal') {
    month = `0${month}`;
    if (count) count++;
  }
  year = month.slice(2) + year;
  month = month.slice(0, 2);
  return layOut(month, year, count, pastMonth || (count === 2 && change !== 'removal'));
}

/** The caret goes after `count` digits and, where that is the month's end, on the side that `inYear` says. */
function layOut(month: string, longYear: string, count: number, inYear: boolean): Entry {
  const year = longYear.replace(/^20(?=\d\d$)/, '');
  const divided = year !== '' || month.length === 2;
  const display = divided ? month + SLASH + year : month;
  const crossed = count > month.length || (count === month.length && inYear);
  return {
    value: divided ? `${month}/${year}` : month,
    display,
    caret: Math.min(crossed ? count + SLASH.length : count, display.length),
  };
}

/** A month in a field of its own. Password managers may fill it with the month's name. */
export const monthFormat: Format = {
  write(text, caret, change) {
    const digits = toDigits(text);
    const named = digits ? undefined : findMonthName(text);
    const lacksZero = change !== 'removal' && /^[2-9]$/.test(digits);
    if (named || lacksZero) return group(twoDigits(named ?? Number(digits)), 2);
    return group(digits, toDigits(text.slice(0, caret)).length);
  },
  limit: () => 2,
};
