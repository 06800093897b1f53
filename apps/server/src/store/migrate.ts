import { basename } from 'node:path';
import { OperatorError } from '../operator-error.ts';
import { columnTypes, type Migration } from './migration.ts';
import type { Store } from './store.ts';
import type { Db, Trx } from './tables.ts';

const migrations = new Map(
  Object.entries(import.meta.glob<Migration>('./migrations/*.ts', { eager: true, import: 'up' })).map(
    ([path, up]) => [basename(path, '.ts'), up],
  ),
);

/** Applies what is missing, all or nothing. Kysely's own migrator is neither atomic nor locked on SQLite. */
export function migrate(store: Store): Promise<void> {
  return store.exclusive('migrate', (trx) => applyMigrations(trx, store.kind));
}

/** A restore passes `wanted`, to get the tables as they were when its backup was made. */
export async function applyMigrations(
  trx: Trx,
  kind: Store['kind'],
  wanted = [...migrations.keys()],
): Promise<void> {
  const types = columnTypes(kind);
  await trx.schema
    .createTable('migrations')
    .ifNotExists()
    .addColumn('name', types.text, (column) => column.notNull().primaryKey())
    .addColumn('appliedAt', types.integer, (column) => column.notNull())
    .execute();
  const applied = await appliedMigrations(trx);
  const unknown = [...applied, ...wanted].find((name) => !migrations.has(name));
  if (unknown) {
    throw new OperatorError(
      `The database was written by a newer Cardframe (it has the migration ${unknown}). Upgrade this copy.`,
    );
  }
  for (const name of wanted.toSorted()) {
    if (applied.includes(name)) continue;
    await migrations.get(name)!(trx, types);
    await trx.insertInto('migrations').values({ name, appliedAt: Date.now() }).execute();
  }
}

export async function appliedMigrations(db: Db): Promise<string[]> {
  return (await db.selectFrom('migrations').select('name').execute()).map((row) => row.name);
}
