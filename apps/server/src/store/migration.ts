import { type CreateTableBuilder, type Expression, sql } from 'kysely';
import type { DatabaseLocation } from './store.ts';
import type { Trx } from './tables.ts';

/** The only three column types. JSON is text; times and booleans are integers. */
export type ColumnTypes = Record<'text' | 'integer' | 'blob', Expression<unknown>>;

/** Each file in migrations/ exports one, as `up`. Once released, it never changes. */
export type Migration = (trx: Trx, types: ColumnTypes) => Promise<void>;

export function columnTypes(kind: DatabaseLocation['kind']): ColumnTypes {
  // "C" sorts by bytes, as SQLite does, whatever the server's locale.
  return kind === 'postgres'
    ? { text: sql`text collate "C"`, integer: sql`bigint`, blob: sql`bytea` }
    : { text: sql`text`, integer: sql`integer`, blob: sql`blob` };
}

type ColumnSpec = `${keyof ColumnTypes}${'' | '?'}`;

/** Starts a table whose primary key is the text column `id`. A type ending in "?" allows null. */
export function createTable(
  trx: Trx,
  types: ColumnTypes,
  name: string,
  columns: Record<string, ColumnSpec>,
): CreateTableBuilder<string, string> {
  let table: CreateTableBuilder<string, string> = trx.schema
    .createTable(name)
    .addColumn('id', types.text, (column) => column.notNull().primaryKey());
  for (const [columnName, spec] of Object.entries(columns)) {
    const type = types[spec.replace('?', '') as keyof ColumnTypes];
    table = table.addColumn(columnName, type, (column) => (spec.endsWith('?') ? column : column.notNull()));
  }
  return table;
}

/** The columns of `OwnedRow`, but for `id`. */
export const ownedColumns = { merchantId: 'text', mode: 'text', createdAt: 'integer' } as const;
