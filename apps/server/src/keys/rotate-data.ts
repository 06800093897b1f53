import { audit } from '../audit/log.ts';
import type { Progress } from '../cli/progress.ts';
import { seal, unseal } from '../crypto/sealing.ts';
import { getMerchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import { politeTransaction } from '../store/polite-transaction.ts';
import type { Tables, Trx } from '../store/tables.ts';
import { recordsByKey, type SealedRow, sealedTables, sealedView } from './sealed-rows.ts';

declare module '../store/tables.ts' {
  interface Tables {
    /** The merchants, by id, whose rotation has begun and not ended. */
    dataKeyRotations: { id: string; startedAt: number };
  }
}

const STEP = 200;

export interface DataRotation {
  merchants: number;
  /** Whether it went on with a rotation that was cut short, under that one's new keys. */
  resumed: boolean;
  reencrypted: number;
  /** Ids of records that did not decrypt. They stay as they were. */
  damaged: string[];
}

/** Gives each merchant a new data key, and moves its records there while the service runs. */
export async function rotateData(
  service: Service,
  actor: string,
  merchantIds: string[],
  progress: Progress,
): Promise<DataRotation> {
  const { store } = service;
  let resumed = false;
  for (const id of merchantIds) {
    if (!(await store.exclusive('data keys', (trx) => switchKey(service, trx, actor, id)))) resumed = true;
  }

  const chosen = new Set(merchantIds);
  const retired = await store.db
    .selectFrom('keys')
    .select(['id', 'merchantId'])
    .where('purpose', '=', 'data')
    .where('retiredAt', 'is not', null)
    .execute();
  const oldKeys = retired.filter(({ merchantId }) => chosen.has(merchantId!)).map(({ id }) => id);
  const counts = await recordsByKey(store);
  const total = oldKeys.reduce((sum, id) => sum + (counts.get(id) ?? 0), 0);
  const damaged = new Set<string>();
  let reencrypted = 0;
  progress('Records re-encrypted', 0, total);

  // A request that began before the switch may still write under the old key, so passes repeat until one finds nothing.
  for (let before = -1; before < reencrypted;) {
    before = reencrypted;
    for (const table of await sealedTables(store)) {
      for await (const ids of recordsUnder(service, table, new Set(oldKeys))) {
        const step = await politeTransaction(store, (trx) => reencrypt(service, trx, actor, table, ids));
        reencrypted += step.done;
        for (const id of step.damaged) damaged.add(id);
        progress('Records re-encrypted', reencrypted, Math.max(total, reencrypted));
      }
    }
  }

  await store.transaction(async (trx) => {
    for (const merchantId of merchantIds) {
      await trx.deleteFrom('dataKeyRotations').where('id', '=', merchantId).execute();
      audit(service, trx, { actor, action: 'data_key.rotated', merchantId });
    }
  });
  await store.scrub();
  return { merchants: merchantIds.length, resumed, reencrypted, damaged: [...damaged] };
}

/** False if the merchant's last rotation has not ended. */
async function switchKey(service: Service, trx: Trx, actor: string, merchantId: string): Promise<boolean> {
  if (await trx.selectFrom('dataKeyRotations').select('id').where('id', '=', merchantId).executeTakeFirst())
    return false;
  const { dataKeyId: old } = await getMerchant(trx, merchantId);
  const dataKeyId = await service.keyring.create(trx, 'data', merchantId);
  await trx.updateTable('merchants').set({ dataKeyId }).where('id', '=', merchantId).execute();
  await trx.updateTable('keys').set({ retiredAt: service.now() }).where('id', '=', old).execute();
  await trx.insertInto('dataKeyRotations').values({ id: merchantId, startedAt: service.now() }).execute();
  audit(service, trx, {
    actor,
    action: 'data_key.rotate',
    merchantId,
    subject: dataKeyId,
    detail: { retired: old },
  });
  return true;
}

/** Walks the table without locks, and gives the ids of rows under these keys, a step at a time. */
async function* recordsUnder(service: Service, table: string, keyIds: Set<string>): AsyncGenerator<string[]> {
  for (let cursor = ''; ;) {
    const rows = await sealedView(service.store.db)
      .selectFrom(table)
      .select(['id', 'keyId'])
      .where('id', '>', cursor)
      .where('keyId', 'is not', null)
      .orderBy('id')
      .limit(STEP)
      .execute();
    if (rows.length === 0) return;
    cursor = rows.at(-1)!.id;
    const ids = rows.filter(({ keyId }) => keyIds.has(keyId)).map(({ id }) => id);
    if (ids.length > 0) yield ids;
  }
}

async function reencrypt(
  service: Service,
  trx: Trx,
  actor: string,
  table: keyof Tables,
  ids: string[],
): Promise<{ done: number; damaged: string[] }> {
  const view = sealedView(trx);
  // Read again under a lock: a token that was spent meanwhile must not get its card back.
  const rows: SealedRow[] = await view
    .selectFrom(table as string)
    .select(['id', 'merchantId', 'keyId', 'sealed'])
    .where('id', 'in', ids)
    .where('keyId', 'is not', null)
    .orderBy('id')
    .forUpdate()
    .execute();
  const damaged: string[] = [];
  for (const merchantId of new Set(rows.map((row) => row.merchantId))) {
    const merchant = await getMerchant(trx, merchantId);
    const moved: string[] = [];
    for (const row of rows.filter((candidate) => candidate.merchantId === merchantId)) {
      // Outside the `catch`, so that a key which cannot be had stops the run, and is not taken for damage.
      await service.keyring.get(trx, row.keyId);
      const value = await unseal(service.keyring, trx, table, row).catch(() => undefined);
      if (value === undefined) {
        damaged.push(row.id);
        continue;
      }
      const { keyId, sealed } = await seal(service.keyring, trx, table, merchant, row.id, value);
      await view
        .updateTable(table as string)
        .set({ keyId, sealed })
        .where('id', '=', row.id)
        .execute();
      moved.push(row.id);
    }
    if (moved.length === 0) continue;
    const detail = { table, records: moved.length, first: moved[0], last: moved.at(-1) };
    audit(service, trx, { actor, action: 'data_key.reencrypt', merchantId, detail });
  }
  return { done: rows.length - damaged.length, damaged };
}
