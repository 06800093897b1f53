import { InvalidArgumentError } from 'commander';
import { DAY, HOUR, MINUTE, SECOND } from '../time.ts';

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY };

function readDuration(text: string): number | undefined {
  const [, count, unit] =
    /^(\d{1,6}(?:\.\d+)?) ?(s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)$/.exec(
      text.trim().toLowerCase(),
    ) ?? [];
  return unit ? Math.round(Number(count) * UNITS[unit[0]!]!) : undefined;
}

/** Milliseconds from `30s`, `15m`, `24h`, `7d` or `0`. */
export function parseDuration(text: string): number {
  const duration = text.trim() === '0' ? 0 : readDuration(text);
  if (duration === undefined) throw new InvalidArgumentError('It must look like 30s, 15m, 24h or 7d.');
  return duration;
}

/** Epoch milliseconds from an ISO 8601 date or time, UTC unless it says otherwise, or from a duration ago. */
export function parseTime(text: string): number {
  const ago = readDuration(text);
  if (ago !== undefined) return Date.now() - ago;
  const [, date, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[+-]\d\d:\d\d)?)?$/.exec(text.trim().toUpperCase()) ?? [];
  const moment = date ? Date.parse(`${date}T${time}${zone}`) : NaN;
  if (Number.isNaN(moment))
    throw new InvalidArgumentError('It must look like 2027-01-31, 2027-01-31T09:30Z or 24h.');
  return moment;
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text.trim()))
    throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}
