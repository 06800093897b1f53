import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { TestService } from './service.ts';

/** All that someone with a copy of the database would see: SQLite's files, or every row of PostgreSQL. */
export async function storedBytes({ service, folder }: TestService): Promise<Buffer> {
  if (service.store.kind === 'sqlite') {
    return Buffer.concat(readdirSync(folder).map((file) => readFileSync(join(folder, file))));
  }
  const values: unknown[] = [];
  for (const { name } of await service.store.db.introspection.getTables()) {
    const { rows } = await sql<object>`select * from ${sql.table(name)}`.execute(service.store.db);
    values.push(...rows.flatMap(Object.values));
  }
  return Buffer.concat(
    values.map((value) => (Buffer.isBuffer(value) ? value : Buffer.from(` ${String(value)} `))),
  );
}
