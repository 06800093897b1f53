import { CompiledQuery, type InsertObject, sql } from 'kysely';
import { prepared } from './prepared.ts';
import type { Store } from './store.ts';
import type { Tables } from './tables.ts';

type Inserter<Row> = (rows: Row[]) => Promise<unknown>;

/** Inserts rows that have every column of `table`. Written out in full, such a statement costs more to build than to run. */
export function bulkInserter<Table extends keyof Tables>(
  store: Store,
  table: Table,
): Inserter<Tables[Table]> {
  return store.kind === 'postgres' ? asJson(store, table) : byNumberOfRows(store, table);
}

function asJson<Table extends keyof Tables>({ db }: Store, table: Table): Inserter<Tables[Table]> {
  const name = sql.table(table);
  const statement =
    sql`insert into ${name} select * from json_populate_recordset(null::${name}, ${''}) ${prepared}`.compile(
      db,
    ).sql;

  function withHex(row: object): object {
    const copy: Record<string, unknown> = { ...row };
    for (const column in copy) {
      const value = copy[column];
      if (Buffer.isBuffer(value)) copy[column] = `\\x${value.toString('hex')}`;
    }
    return copy;
  }
  return (rows) => db.executeQuery(CompiledQuery.raw(statement, [JSON.stringify(rows.map(withHex))]));
}

function byNumberOfRows<Table extends keyof Tables>({ db }: Store, table: Table): Inserter<Tables[Table]> {
  const statements = new Map<number, string>();
  let columns: (keyof Tables[Table])[] | undefined;

  return (rows) => {
    const names = (columns ??= Object.keys(rows[0]!) as (keyof Tables[Table])[]);
    if (!statements.has(rows.length)) {
      const blank = Object.fromEntries(names.map((name) => [name, 0])) as InsertObject<Tables, Table>;
      statements.set(
        rows.length,
        db
          .insertInto(table)
          .values(rows.map(() => blank))
          .compile().sql,
      );
    }
    const values: unknown[] = [];
    for (const row of rows) for (const name of names) values.push(row[name]);
    return db.executeQuery(CompiledQuery.raw(statements.get(rows.length)!, values));
  };
}
