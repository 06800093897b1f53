import { createHash } from 'node:crypto';
import type { Service } from '../../service.ts';
import { sweep } from '../../store/queries.ts';
import { DAY } from '../../time.ts';

declare module '../../store/tables.ts' {
  interface Tables {
    processorEvents: { id: string; createdAt: number };
  }
}

/** Longer than the 30 days for which Adyen sends an event again. */
const MEMORY_MS = 45 * DAY;

/** Runs `work` unless it has been done for this event. If it fails, the processor's next delivery runs it again. */
export async function once(
  { store: { db }, now }: Service,
  event: string,
  work: () => Promise<void>,
): Promise<void> {
  // The name is the processor's, and PostgreSQL can index neither a NUL nor a very long text.
  const id = createHash('sha256').update(event).digest('base64url');
  if (await db.selectFrom('processorEvents').select('id').where('id', '=', id).executeTakeFirst()) return;
  await work();
  await db
    .insertInto('processorEvents')
    .values({ id, createdAt: now() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export function forgetOldEvents({ store, now }: Service): Promise<void> {
  return sweep(store.db, 'processorEvents', 'createdAt', now() - MEMORY_MS);
}
