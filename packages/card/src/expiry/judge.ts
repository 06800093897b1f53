import { complete, incomplete, invalid, MISSING, type Verdict } from '../verdict.ts';

export const MAX_YEARS_AHEAD = 50;
/** The last time zone's day ends this long after UTC's. */
const LAST_ZONE_LAG = 12 * 3_600_000;

/** The earliest month that is still running somewhere on Earth. */
function earliestMonth(now: Date): [month: number, year: number] {
  const date = new Date(now.getTime() - LAST_ZONE_LAG);
  return [date.getUTCMonth() + 1, date.getUTCFullYear()];
}

/** The years in which a card may expire, in order. */
export function expiryYears(now = new Date()): number[] {
  const [, year] = earliestMonth(now);
  return Array.from({ length: MAX_YEARS_AHEAD + 1 }, (_, ahead) => year + ahead);
}

/** The year that two digits or four stand for. NaN for anything else. */
export function fullYear(digits: string): number {
  return /^(19|20)?\d\d$/.test(digits) ? Number(digits.padStart(4, '20')) : NaN;
}

export function judgeMonth(month: string): Verdict {
  if (!month) return MISSING;
  if (month === '0') return incomplete('incomplete_expiry');
  return /^(0?[1-9]|1[0-2])$/.test(month) ? complete(month !== '1') : invalid('invalid_expiry');
}

/** Judges a year of two digits or four. With a valid month, it judges the date that the two make. */
export function judgeYear(year: string, month = '', now = new Date()): Verdict {
  if (!year) return MISSING;
  const [thisMonth, thisYear] = earliestMonth(now);
  const earliest = thisYear + (!judgeMonth(month).code && Number(month) < thisMonth ? 1 : 0);
  const whole = fullYear(year);
  if (whole >= earliest && whole <= thisYear + MAX_YEARS_AHEAD) return complete(true);

  const begins = (good: number): boolean =>
    good >= earliest && [good, good % 100].some((spelling) => String(spelling).startsWith(year));
  return expiryYears(now).some(begins)
    ? incomplete(whole < earliest ? 'expired_card' : 'incomplete_expiry')
    : invalid(whole < earliest ? 'expired_card' : 'invalid_expiry');
}

/** Judges the value of an expiry field: month and year around a slash, as far as they are typed. */
export function judgeExpiry(value: string, now = new Date()): Verdict {
  if (!value) return MISSING;
  const [month = '', year = ''] = value.split('/');
  const ofMonth = judgeMonth(month);
  if (ofMonth.status === 'invalid') return ofMonth;
  const ofYear = judgeYear(year, month, now);
  return !year || (ofMonth.code && ofYear.status !== 'invalid') ? incomplete('incomplete_expiry') : ofYear;
}
