import { createHash } from 'node:crypto';
import type { Progress } from '../cli/progress.ts';
import { OperatorError } from '../operator-error.ts';
import { type AnyRow, hasVault, type TableShape, untyped } from '../store/catalogue.ts';
import { applyMigrations } from '../store/migrate.ts';
import { type DatabaseLocation, openStore } from '../store/store.ts';
import { type Contents, type Counts, encodePage, readPages } from './contents.ts';

/** Fills an empty database and reads it all back to compare, in one transaction: a failure leaves it empty. */
export async function loadContents(
  location: DatabaseLocation,
  { migrations, pages }: Contents,
  progress: Progress,
): Promise<Counts> {
  const store = await openStore(location);
  try {
    // The lock of migrations, so that a node which starts too early waits and then finds the whole vault.
    return await store.exclusive('migrate', async (trx) => {
      if (await hasVault(trx, store.kind)) {
        throw new OperatorError(
          `The target already holds a vault, which is never overwritten. Use ${store.kind === 'sqlite' ? 'a new folder' : 'a new, empty database'}.`,
        );
      }
      await applyMigrations(trx, store.kind, migrations);

      const counts: Counts = {};
      const tables = new Map<string, TableShape>();
      const written = createHash('sha256');
      for await (const page of pages) {
        const { table, columns, rows } = page;
        const values = rows.map(
          (row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])) as AnyRow,
        );
        await untyped(trx).insertInto(table).values(values).execute();
        tables.set(table, { name: table, columns });
        written.update(encodePage(page));
        counts[table] = (counts[table] ?? 0) + rows.length;
        progress(table, counts[table]);
      }

      const found = createHash('sha256');
      for await (const page of readPages(trx, [...tables.values()])) found.update(encodePage(page));
      if (found.digest('hex') !== written.digest('hex'))
        throw new OperatorError('The copy does not read back as it was written, so it was undone.');
      return counts;
    });
  } finally {
    await store.close();
  }
}
