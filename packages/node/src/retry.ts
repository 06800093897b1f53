import { setTimeout as delay } from 'node:timers/promises';
import { CardframeError } from './error.ts';

const FIRST_PAUSE = 500;
const LONGEST_PAUSE = 8000;
/** The service's rate limits reset each minute. A longer wait is the caller's to decide. */
const LONGEST_RETRY_AFTER = 60;

/** Retry-After in seconds, from either of its spellings. */
export function parseRetryAfter(header: string | null, now: number): number | undefined {
  if (!header) return undefined;
  if (/^\d+$/.test(header)) return Number(header);
  const date = header.endsWith('GMT') ? Date.parse(header) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, Math.ceil((date - now) / 1000));
}

/** Milliseconds to wait before another attempt, or undefined if there should be none. */
export function pauseAfter(error: unknown, failures: number): number | undefined {
  if (!(error instanceof CardframeError) || !error.retryable) return undefined;
  // The random part keeps clients that failed together from coming back together.
  if (error.retryAfter === undefined)
    return Math.min(LONGEST_PAUSE, FIRST_PAUSE * 2 ** (failures - 1)) * (0.5 + Math.random() / 2);
  if (error.retryAfter > LONGEST_RETRY_AFTER) return undefined;
  return error.retryAfter * 1000 + (Math.random() * FIRST_PAUSE) / 2;
}

export async function withRetries<Result>(
  attempt: (retried: boolean) => Promise<Result>,
  retries: number,
  signal: AbortSignal | undefined,
): Promise<Result> {
  for (let failures = 1; ; failures++) {
    try {
      return await attempt(failures > 1);
    } catch (error) {
      const pause = failures <= retries ? pauseAfter(error, failures) : undefined;
      if (pause === undefined) throw error;
      await delay(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
    }
  }
}
