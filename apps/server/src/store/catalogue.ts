import { type Kysely, sql } from 'kysely';
import type { Store } from './store.ts';
import type { Db } from './tables.ts';

export type Value = string | number | Buffer | null;
export type AnyRow = Record<string, Value>;

export interface TableShape {
  name: string;
  columns: string[];
}

/** For work on tables that are known only by name. */
export function untyped(db: Db): Kysely<Record<string, AnyRow>> {
  return db as unknown as Kysely<Record<string, AnyRow>>;
}

/** The tables as the database itself lists them, so that work on all of them misses no new one. */
export async function listTables(db: Db, kind: Store['kind']): Promise<TableShape[]> {
  type Found = { name: string; column: string };
  const query =
    kind === 'sqlite'
      ? sql<Found>`select t.name, c.name as "column" from sqlite_master t, pragma_table_info(t.name) c
          where t.type = 'table' and t.name not like 'sqlite%' order by t.name, c.cid`
      : sql<Found>`select t.relname as name, c.attname as "column"
          from pg_class t join pg_attribute c on c.attrelid = t.oid join pg_namespace n on n.oid = t.relnamespace
          where t.relkind = 'r' and n.nspname = current_schema() and c.attnum > 0 and not c.attisdropped
          order by t.relname, c.attnum`;
  const tables = new Map<string, string[]>();
  for (const { name, column } of (await query.execute(db)).rows)
    tables.set(name, [...(tables.get(name) ?? []), column]);
  return Array.from(tables, ([name, columns]) => ({ name, columns }));
}

export async function hasVault(db: Db, kind: Store['kind']): Promise<boolean> {
  return (await listTables(db, kind)).some(({ name }) => name === 'migrations');
}
