import { audit } from '../audit/log.ts';
import type { Feature } from '../features.ts';
import type { Service } from '../service.ts';
import { DAY, HOUR } from '../time.ts';
import { recordsByKey } from './sealed-rows.ts';

/** Long enough for any request or import that began under the key to have ended, and for its receipts to expire. */
const GRACE = DAY;

async function destroyRetiredKeys(service: Service): Promise<void> {
  const { store } = service;
  const due = await store.db
    .selectFrom('keys')
    .select(['id', 'merchantId'])
    .where('retiredAt', '<', service.now() - GRACE)
    .execute();
  if (due.length === 0) return;
  const inUse = await recordsByKey(store);
  for (const { id, merchantId } of due.filter((key) => !inUse.has(key.id))) {
    await store.transaction(async (trx) => {
      const { numDeletedRows } = await trx.deleteFrom('keys').where('id', '=', id).executeTakeFirstOrThrow();
      if (numDeletedRows)
        audit(service, trx, {
          actor: 'job:destroy-retired-keys',
          action: 'key.destroy',
          merchantId: merchantId ?? undefined,
          subject: id,
        });
    });
  }
}

export const feature: Feature = {
  jobs: [{ name: 'destroy-retired-keys', everyMs: HOUR, run: destroyRetiredKeys }],
};
