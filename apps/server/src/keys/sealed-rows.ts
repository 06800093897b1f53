import type { Kysely } from 'kysely';
import type { SealedColumns } from '../crypto/sealing.ts';
import { listTables } from '../store/catalogue.ts';
import type { Store } from '../store/store.ts';
import type { Db, Tables } from '../store/tables.ts';

export interface SealedRow extends SealedColumns {
  id: string;
  merchantId: string;
}

/** For queries on any table that holds encrypted data. */
export function sealedView(db: Db): Kysely<Record<string, SealedRow>> {
  return db as unknown as Kysely<Record<string, SealedRow>>;
}

export async function sealedTables({ db, kind }: Store): Promise<(keyof Tables)[]> {
  const tables = await listTables(db, kind);
  return tables
    .filter(({ columns }) => columns.includes('keyId') && columns.includes('sealed'))
    .map(({ name }) => name as keyof Tables);
}

/** How many records each data key encrypts. */
export async function recordsByKey(store: Store): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const table of await sealedTables(store)) {
    const rows = await sealedView(store.db)
      .selectFrom(table as string)
      .select((eb) => ['keyId', eb.fn.countAll<number>().as('count')])
      .where('keyId', 'is not', null)
      .groupBy('keyId')
      .execute();
    for (const { keyId, count } of rows) counts.set(keyId, (counts.get(keyId) ?? 0) + count);
  }
  return counts;
}
