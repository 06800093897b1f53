import { CompiledQuery, type InsertObject } from 'kysely';
import type { Db, Tables } from './tables.ts';

/**
 * Inserts rows that have every column of `table`, into one kind of database. Building a statement costs more than
 * running it, so each number of rows is built once.
 */
export function bulkInserter<Table extends keyof Tables>(
  table: Table,
): (db: Db, rows: Tables[Table][]) => Promise<unknown> {
  const statements = new Map<number, string>();
  let columns: (keyof Tables[Table])[] | undefined;

  return (db, rows) => {
    const names = (columns ??= Object.keys(rows[0]!) as (keyof Tables[Table])[]);
    if (!statements.has(rows.length)) {
      const blank = Object.fromEntries(names.map((name) => [name, 0])) as InsertObject<Tables, Table>;
      statements.set(rows.length, db.insertInto(table).values(rows.map(() => blank)).compile().sql);
    }
    const values: unknown[] = [];
    for (const row of rows) for (const name of names) values.push(row[name]);
    return db.executeQuery(CompiledQuery.raw(statements.get(rows.length)!, values));
  };
}
