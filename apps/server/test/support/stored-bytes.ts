import { execFileSync } from 'node:child_process';
import { sql } from 'kysely';
import type { TestService } from './service.ts';

/** All that someone with a copy of the database would see: SQLite's files, or every row of PostgreSQL. */
export async function storedBytes({ service, folder }: TestService): Promise<Buffer> {
  if (service.store.kind === 'sqlite') {
    // In another process: closing one of these files here would drop the service's POSIX locks on it.
    const script = "for (const file of fs.readdirSync('.')) process.stdout.write(fs.readFileSync(file))";
    return execFileSync(process.execPath, ['-e', script], { cwd: folder, maxBuffer: Infinity });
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
