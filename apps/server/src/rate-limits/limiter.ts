import { ApiError } from '../http/api-error.ts';
import type { Service } from '../service.ts';
import { MINUTE, SECOND } from '../time.ts';
import { hitCounter } from './counters.ts';

/** Gives a function that counts a request under `name`, and throws past `limit` a minute. A limit of 0 is none. */
export function rateLimiter(service: Service): (name: string, limit: number, what: string) => Promise<void> {
  const count = hitCounter(service.store.db);

  return async (name, limit, what) => {
    if (limit === 0) return;
    const now = service.now();
    const endsAt = now - (now % MINUTE) + MINUTE;
    if ((await count({ name, endsAt })) <= limit) return;
    const seconds = Math.ceil((endsAt - now) / SECOND);
    throw new ApiError('rate_limited', {
      message: `More than ${limit} requests a minute ${what}. Try again in ${seconds} s.`,
      headers: { 'retry-after': String(seconds) },
    });
  };
}
