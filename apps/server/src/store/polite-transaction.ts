import { setTimeout as delay } from 'node:timers/promises';
import type { Store } from './store.ts';
import type { Trx } from './tables.ts';

/** One transaction of many. SQLite's lock is not fair, so without the pause the running service would never get it. */
export async function politeTransaction<Result>(
  store: Store,
  work: (trx: Trx) => Promise<Result>,
): Promise<Result> {
  const startedAt = performance.now();
  const result = await store.transaction(work);
  if (store.kind === 'sqlite') await delay(performance.now() - startedAt);
  return result;
}
