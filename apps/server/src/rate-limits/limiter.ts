import { ApiError } from '../http/api-error.ts';
import type { Service } from '../service.ts';
import { MINUTE, SECOND } from '../time.ts';
import { hitCounter } from './counters.ts';

/** The part of a limit that a node takes at a time, and so may leave unused. */
const BLOCK_SHARE = 1 / 1000;
const MAX_BLOCK = 1000;

/** Gives a function that counts a request under `name`, and throws past `limit` a minute. A limit of 0 is none. */
export function rateLimiter(service: Service): (name: string, limit: number, what: string) => Promise<void> {
  const count = hitCounter(service.store.db);

  return async (name, limit, what) => {
    if (limit === 0) return;
    const now = service.now();
    const endsAt = now - (now % MINUTE) + MINUTE;
    const size = Math.min(Math.ceil(limit * BLOCK_SHARE), MAX_BLOCK);
    if ((await count({ name, endsAt, size })) <= limit) return;
    const seconds = Math.ceil((endsAt - now) / SECOND);
    throw new ApiError('rate_limited', {
      message: `More than ${limit} requests a minute ${what}. Try again in ${seconds} s.`,
      headers: { 'retry-after': String(seconds) },
    });
  };
}
