import { DAY, HOUR, MINUTE, SECOND } from '../time.ts';

const PAUSES = [
  5 * SECOND,
  30 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  ...[2, 5, 10, 14, 20, 24].map((n) => n * HOUR),
];
/** Spreads out the deliveries that failed together. */
const JITTER = 0.1;

/** How long to wait after the given number of failed attempts; undefined when it is time to give up. */
export function pauseAfter(
  attempts: number,
  retryAfter: string | undefined,
  now: number,
): number | undefined {
  const pause = PAUSES[attempts - 1];
  if (pause === undefined) return undefined;
  const asked = /^\d+$/.test(retryAfter ?? '')
    ? Number(retryAfter) * SECOND
    : Date.parse(retryAfter ?? '') - now;
  return Math.round(Math.max(pause * (1 + JITTER * Math.random()), Math.min(asked || 0, DAY)));
}
