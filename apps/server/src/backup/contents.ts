import { listTables, type TableShape, untyped, type Value } from '../store/catalogue.ts';
import { appliedMigrations } from '../store/migrate.ts';
import type { Store } from '../store/store.ts';
import type { Db } from '../store/tables.ts';

const PAGE_ROWS = 500;

export interface Page {
  table: string;
  columns: string[];
  rows: Value[][];
}

/** A whole vault, in a form that fits both databases. */
export interface Contents {
  migrations: string[];
  pages: AsyncIterable<Page>;
}

/** Rows, by table. */
export type Counts = Record<string, number>;

/** `migrations` travels as a list, and `nodes` is about processes that a copy does not have. */
const LEFT_OUT = ['migrations', 'nodes'];

/** Pass a snapshot or a transaction, and use the pages up inside it. */
export async function readContents(db: Db, kind: Store['kind']): Promise<Contents> {
  // Every table of ours has an id. One without is an extension's.
  const tables = (await listTables(db, kind)).filter(
    ({ name, columns }) => !LEFT_OUT.includes(name) && columns.includes('id'),
  );
  return { migrations: await appliedMigrations(db), pages: readPages(db, tables) };
}

export async function* readPages(db: Db, tables: TableShape[]): AsyncGenerator<Page> {
  for (const { name, columns } of tables) {
    const all = untyped(db).selectFrom(name).select(columns).orderBy('id').limit(PAGE_ROWS);
    for (
      let rows = await all.execute();
      rows.length > 0;
      rows = await all.where('id', '>', rows.at(-1)!.id!).execute()
    ) {
      yield { table: name, columns, rows: rows.map((row) => columns.map((column) => row[column] ?? null)) };
    }
  }
}

/** Blobs become `[base64]`. */
export function encodePage({ rows, ...rest }: Page): string {
  return JSON.stringify({
    ...rest,
    rows: rows.map((row) =>
      row.map((value) => (Buffer.isBuffer(value) ? [value.toString('base64')] : value)),
    ),
  });
}

export function decodePage(text: string): Page {
  const { rows, ...rest } = JSON.parse(text) as Omit<Page, 'rows'> & { rows: (Value | [string])[][] };
  return {
    ...rest,
    rows: rows.map((row) =>
      row.map((value) => (Array.isArray(value) ? Buffer.from(value[0], 'base64') : value)),
    ),
  };
}
