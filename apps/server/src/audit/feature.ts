import type { Feature } from '../features.ts';
import type { Service } from '../service.ts';
import { MINUTE } from '../time.ts';
import { formatCheckpoint } from './verify.ts';

/** The service's own log leaves the machine, and so keeps a word on the chain that the database cannot take back. */
async function logCheckpoint({ store, log }: Service): Promise<void> {
  const head = await store.db.selectFrom('auditHead').selectAll().executeTakeFirst();
  if (head) log.info({ checkpoint: formatCheckpoint(head) }, 'audit checkpoint');
}

export const feature: Feature = {
  jobs: [{ name: 'log-audit-checkpoint', everyMs: 5 * MINUTE, run: logCheckpoint }],
};
