import { Kysely, sql } from 'kysely';
import type { Db, Tables, Trx } from './tables.ts';

export type DatabaseLocation = { kind: 'sqlite'; path: string } | { kind: 'postgres'; url: string };
type Work<Result> = (trx: Trx) => Promise<Result>;

export interface Store {
  kind: DatabaseLocation['kind'];
  /** For single statements. Inside a transaction use its `trx`: on SQLite this would wait for ever. */
  db: Db;
  /** Resolves after a durable commit. `work` runs again after a deadlock, so it must only touch the store. */
  transaction<Result>(work: Work<Result>): Promise<Result>;
  /** A transaction that no other of the same name overlaps, on any node. */
  exclusive<Result>(name: string, work: Work<Result>): Promise<Result>;
  /** Reads the whole database as of one moment, and holds up no writer in another process. */
  snapshot<Result>(read: (db: Db) => Promise<Result>): Promise<Result>;
  /** Drops old copies of deleted rows from SQLite's write-ahead log, unless another process is using it. */
  scrub(): Promise<void>;
  /** Gives this process more memory and log space, so that writing does not slow down as the tables grow. */
  expectBulkWrites(): Promise<void>;
  close(): Promise<void>;
}

const DEADLOCK = '40P01';
const ATTEMPTS = 4;
const BEGIN_SNAPSHOT = {
  sqlite: ['begin'],
  // It locks no rows, so it may wait as long as its reader needs.
  postgres: [
    'begin isolation level repeatable read read only',
    'set local idle_in_transaction_session_timeout = 0',
  ],
};
const lastSteps = new WeakMap<Trx, (() => Promise<void>)[]>();

/** Runs `step` at the end of the transaction. For a lock that many want, so that it is held briefly and taken last. */
export function beforeCommit(trx: Trx, step: () => Promise<void>): void {
  const steps = lastSteps.get(trx);
  if (!steps) throw new Error('beforeCommit needs a transaction from store.transaction().');
  steps.push(step);
}

export async function openStore(location: DatabaseLocation): Promise<Store> {
  const { kind } = location;
  const db = new Kysely<Tables>({
    dialect:
      kind === 'sqlite'
        ? (await import('./sqlite.ts')).sqliteDialect(location.path)
        : (await import('./postgres.ts')).postgresDialect(location.url),
  });

  async function transaction<Result>(work: Work<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await db.transaction().execute(async (trx) => {
          const steps: (() => Promise<void>)[] = [];
          lastSteps.set(trx, steps);
          const result = await work(trx);
          for (const step of steps) await step();
          return result;
        });
      } catch (error) {
        if ((error as { code?: string }).code !== DEADLOCK || attempt === ATTEMPTS) throw error;
      }
    }
  }

  return {
    kind,
    db,
    transaction,
    exclusive: (name, work) =>
      transaction(async (trx) => {
        if (kind === 'postgres') await sql`select pg_advisory_xact_lock(hashtext(${name}))`.execute(trx);
        return work(trx);
      }),
    snapshot: (read) =>
      db.connection().execute(async (connection) => {
        for (const statement of BEGIN_SNAPSHOT[kind]) await sql.raw(statement).execute(connection);
        try {
          return await read(connection);
        } finally {
          await sql`rollback`.execute(connection);
        }
      }),
    async scrub() {
      if (kind === 'sqlite') await (await import('./sqlite.ts')).truncateLog(db);
    },
    async expectBulkWrites() {
      if (kind === 'sqlite') await (await import('./sqlite.ts')).tuneForBulkWrites(db);
    },
    close: () => db.destroy(),
  };
}
