import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import pg from 'pg';
import type { DatabaseLocation } from '../../src/store/store.ts';

/** Set by `npm run test:postgres`: a throwaway server on which tests may create databases. */
export const postgresUrl = process.env.CARDFRAME_TEST_POSTGRES_URL;

/** An empty database of the kind that this run tests. */
export async function freshDatabase(folder: string): Promise<DatabaseLocation> {
  if (!postgresUrl) return { kind: 'sqlite', path: join(folder, 'cardframe.db') };
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const admin = new pg.Client(postgresUrl);
  await admin.connect();
  await admin.query(`create database ${name}`).finally(() => admin.end());
  const url = new URL(postgresUrl);
  url.pathname = name;
  return { kind: 'postgres', url: url.href };
}
