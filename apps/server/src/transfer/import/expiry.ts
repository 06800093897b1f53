import { type Expiry, parseExpiry } from '@cardframe/card';
import type { Fault, Row } from '../input/row.ts';

/** Month and year, from one column or two. The card rules judge them afterwards. */
export function readExpiry(
  { values: { expiry, expMonth, expYear }, yearFirst }: Row,
  now: number,
): Partial<Record<keyof Expiry, string | number>> | Fault {
  if (expMonth && expYear) return { expMonth: wholeNumber(expMonth), expYear: wholeNumber(expYear) };
  if (!expiry) {
    const part = expMonth ? ' year' : expYear ? ' month' : '';
    return { code: 'missing_expiry', message: `The expiry${part} is missing.` };
  }
  const parsed = parseExpiry(yearFirst ? expiry.replace(/^(\d\d)\D?(\d\d)$/, '$2/$1') : expiry);
  if (!parsed) {
    return {
      code: 'invalid_expiry',
      message: 'The expiry is not a month and year, or could mean two months. Write it as MM/YYYY.',
    };
  }
  if (yearBecameDay(expiry, parsed, now)) {
    return {
      code: 'invalid_expiry',
      message:
        'A spreadsheet seems to have taken the expiry for a day of the current year, as it does with 12/28. Write it as MM/YYYY.',
    };
  }
  return parsed;
}

/** A column with gaps turns to decimals, and a year may get a thousands separator. */
function wholeNumber(text: string): string {
  return text.replace(/[.,]0{1,2}$/, '').replace(/^2[.,'’\s](?=\d{3}$)/, '2');
}

/** A full date in this year or the last, whose day is not the month's end and would be a year still to come. */
function yearBecameDay(text: string, { expMonth, expYear }: Expiry, now: number): boolean {
  const thisYear = new Date(now).getUTCFullYear();
  if (expYear !== thisYear && expYear !== thisYear - 1) return false;
  const parts = /^(\d{1,4})[/.-](\d\d?)[/.-](\d{1,4})/.exec(text)?.slice(1).map(Number);
  if (!parts) return false;
  const day = parts[0] === expYear ? parts[2]! : Math.max(parts[0]!, parts[1]!);
  return day > expYear % 100 && day < new Date(Date.UTC(expYear, expMonth, 0)).getUTCDate();
}
