import { hash } from 'node:crypto';
import { type Dialect, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { PREPARED_MARK } from './prepared.ts';
import { StoreUnavailableError } from './unavailable.ts';

// SQLSTATEs for a lost connection, exhausted resources, a shutdown, an I/O error and a read-only server.
const UNAVAILABLE = /^(08|53|57|58|25006|25P03)/;
const SESSION_SETUP = [
  // A node that freezes or vanishes inside a transaction would keep its locks, and so stop every other node.
  "set idle_in_transaction_session_timeout = '20s'",
  // Whatever the server's defaults: row locks must wait rather than fail, and a commit must be durable.
  "set default_transaction_isolation = 'read committed'",
  "select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'",
].join('; ');
const setUp = new WeakSet<pg.PoolClient>();

export function postgresDialect(url: string): Dialect {
  const types = new pg.TypeOverrides();
  // Times, amounts and their sums all fit a double, and SQLite gives them as numbers.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    keepAlive: true,
    connectionTimeoutMillis: 5000,
    query_timeout: 60_000,
  });
  // A broken connection fails its next query. Unheard, these events would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return new PostgresDialect({ pool: { connect: () => borrow(pool), end: () => pool.end() } });
}

function nameOf(statement: string): string | undefined {
  return statement.endsWith(PREPARED_MARK) ? hash('sha256', statement, 'base64') : undefined;
}

async function borrow(pool: pg.Pool): Promise<PostgresPoolClient> {
  const client = await pool.connect().catch((error: unknown) => {
    throw new StoreUnavailableError(error);
  });
  let broken: StoreUnavailableError | undefined;

  async function query(sql: string, parameters: unknown[]): Promise<pg.QueryResult> {
    if (broken) throw broken;
    try {
      return await client.query({ text: sql, values: parameters, name: nameOf(sql) });
    } catch (error) {
      if (error instanceof pg.DatabaseError && !UNAVAILABLE.test(error.code ?? '')) throw error;
      broken = new StoreUnavailableError(error);
      throw broken;
    }
  }

  if (!setUp.has(client)) {
    await query(SESSION_SETUP, []).catch((error: unknown) => {
      client.release(true);
      throw error;
    });
    setUp.add(client);
  }

  // Kysely's type also has an overload for cursors, which nothing here uses.
  return { query: query as unknown as PostgresPoolClient['query'], release: () => client.release(broken) };
}
