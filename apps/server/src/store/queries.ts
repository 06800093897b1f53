import type { Mode, Page, PageQuery } from '@cardframe/protocol/http/common';
import { type Expression, type SelectQueryBuilder, sql, type SqlBool } from 'kysely';
import { newId } from '../ids.ts';
import type { Db, OwnedRow, Tables } from './tables.ts';

interface Owner {
  merchant: { id: string };
  mode: Mode;
}

export function newOwnedRow(prefix: string, { merchant, mode }: Owner, now: number): OwnedRow {
  return { id: newId(prefix, now), merchantId: merchant.id, mode, createdAt: now };
}

/** The condition that keeps a query inside one merchant and mode. */
export function ownedBy({ merchant, mode }: Owner): Expression<SqlBool> {
  return sql<SqlBool>`("merchantId" = ${merchant.id} and "mode" = ${mode})`;
}

/** One page of `query`, newest first. */
export async function fetchPage<Table extends keyof Tables, Row extends { id: string }, Item>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  { limit, cursor }: PageQuery,
  present: (row: Row) => Item,
): Promise<Page<Item>> {
  const rest = cursor ? query.where(sql.ref('id'), '<', cursor) : query;
  const rows = await rest
    .orderBy(sql.ref('id'), 'desc')
    .limit(limit + 1)
    .execute();
  const shown = rows.slice(0, limit) as Row[];
  const hasMore = rows.length > limit;
  return { data: shown.map(present), hasMore, nextCursor: hasMore ? shown.at(-1)!.id : null };
}

const SWEEP_STEP = 2000;

/** Deletes the rows whose `column` is below `bound`, in short steps, so that requests get their turn. */
export async function sweep<Table extends keyof Tables>(
  db: Db,
  table: Table,
  column: keyof Tables[Table] & string,
  bound: string | number,
): Promise<void> {
  const step = sql`delete from ${sql.table(table)} where "id" in (
    select "id" from ${sql.table(table)} where ${sql.ref(column)} < ${bound} limit ${SWEEP_STEP})`;
  while ((await step.execute(db)).numAffectedRows === BigInt(SWEEP_STEP)) await new Promise(setImmediate);
}
