import { basename } from 'node:path';
import { OperatorError } from '../operator-error.ts';
import { columnTypes, type Migration } from './migration.ts';
import type { Store } from './store.ts';

const migrations = new Map(
  Object.entries(import.meta.glob<Migration>('./migrations/*.ts', { eager: true, import: 'up' })).map(
    ([path, up]) => [basename(path, '.ts'), up],
  ),
);

/** Applies what is missing, all or nothing. Kysely's own migrator is neither atomic nor locked on SQLite. */
export async function migrate(store: Store): Promise<void> {
  const types = columnTypes(store.kind);
  await store.exclusive('migrate', async (trx) => {
    await trx.schema
      .createTable('migrations')
      .ifNotExists()
      .addColumn('name', types.text, (column) => column.notNull().primaryKey())
      .addColumn('appliedAt', types.integer, (column) => column.notNull())
      .execute();
    const applied = (await trx.selectFrom('migrations').select('name').execute()).map((row) => row.name);
    const unknown = applied.find((name) => !migrations.has(name));
    if (unknown) {
      throw new OperatorError(
        `The database was written by a newer Cardframe (it has the migration ${unknown}). Upgrade this copy.`,
      );
    }
    for (const name of [...migrations.keys()].sort()) {
      if (applied.includes(name)) continue;
      await migrations.get(name)!(trx, types);
      await trx.insertInto('migrations').values({ name, appliedAt: Date.now() }).execute();
    }
  });
}
