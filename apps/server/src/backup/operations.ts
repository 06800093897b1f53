import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { recordOperatorAction } from '../audit/record.ts';
import { databaseLocation, dataFolder, movedMarker } from '../cli/environment.ts';
import { operatorConfig, type OperatorOptions, print, withService } from '../cli/operator.ts';
import { showProgress } from '../cli/progress.ts';
import { nodesInTheWay } from '../nodes/objections.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import { type Counts, readContents } from './contents.ts';
import { readBackup, writeBackup } from './file.ts';
import { loadContents } from './load.ts';

function total(counts: Counts): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

export function backUp(file: string, options: OperatorOptions): Promise<void> {
  const path = resolve(file);
  if (existsSync(path)) throw new OperatorError(`${path} exists already. Choose a new name.`);
  return withService(options, async (service) => {
    const { store, config } = service;
    await recordOperatorAction(service, 'vault.backup', { file: path });
    const rows = await store.snapshot(async (db) => {
      const used = (await db.selectFrom('keys').select('masterKeyId').distinct().execute()).map(
        (row) => row.masterKeyId,
      );
      const masters = config.masterKeys().filter(({ id }) => used.includes(id));
      return writeBackup(path, masters, await readContents(db, store.kind), showProgress());
    });
    print(
      options,
      { file: path, rows },
      `Wrote ${total(rows)} rows to ${path}. Only the master key opens it: keep the two apart.`,
    );
  });
}

export async function restore(file: string, options: OperatorOptions & { check?: boolean }): Promise<void> {
  const config = operatorConfig(options);
  const backup = await readBackup(file, config.masterKeys());
  const { createdAt } = backup;
  if (options.check) {
    const rows: Counts = {};
    for await (const page of backup.pages) rows[page.table] = (rows[page.table] ?? 0) + page.rows.length;
    return print(
      options,
      { createdAt, rows },
      `The backup of ${createdAt} is whole, with ${total(rows)} rows.`,
    );
  }
  const rows = await loadContents(config.database, backup, showProgress());
  await withService(options, (service) => recordOperatorAction(service, 'vault.restore', { createdAt }));
  print(options, { createdAt, rows }, `Restored ${total(rows)} rows, as they were at ${createdAt}.`);
}

export async function moveToPostgres(options: OperatorOptions): Promise<void> {
  const { env } = process;
  if (!env.CARDFRAME_DATABASE_URL?.trim())
    throw new OperatorError(
      'Set CARDFRAME_DATABASE_URL to the empty PostgreSQL database that is to hold the vault.',
    );
  const folder = dataFolder(options.data, env);
  const target = databaseLocation(folder, env);
  const config = operatorConfig(options, { ...env, CARDFRAME_DATABASE_URL: undefined });

  async function move(source: Service): Promise<Counts> {
    const running = await nodesInTheWay(source, () => true);
    if (running.length > 0)
      throw new OperatorError(
        `The service is running on ${running.join(', ')}. Stop it first, or its next writes would be left behind.`,
      );
    // A transaction, which on SQLite keeps every other writer out until the marker is there.
    return source.store.transaction(async (trx) => {
      const counts = await loadContents(target, await readContents(trx, 'sqlite'), showProgress());
      writeFileSync(movedMarker(folder), `${new Date().toISOString()}\n`, { flush: true });
      return counts;
    });
  }

  const rows = await withService(options, move, { config });
  await withService(options, (service) => recordOperatorAction(service, 'vault.move', { from: folder }));
  print(
    options,
    { rows },
    `Copied and compared ${total(rows)} rows. Start the service with CARDFRAME_DATABASE_URL, then erase the database files in ${folder}.`,
  );
}
