import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  sql as query,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import Database from 'libsql';
import type { Db } from './tables.ts';
import { StoreUnavailableError } from './unavailable.ts';

const UNAVAILABLE = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|READONLY|CANTOPEN|NOMEM)/;
const CACHED_STATEMENTS = 256;
const LOCK_TIMEOUT_MS = 10_000;
const CHECKPOINT_TIMEOUT_MS = 50;

type Row = Record<string, unknown>;
interface Prepared {
  statement: Database.Statement;
  reader: boolean;
}

export function sqliteDialect(path: string): Dialect {
  return {
    createDriver: () => new SqliteDriver(path),
    createQueryCompiler: () => new LockFreeCompiler(),
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}

/** A checkpoint waits for readers, and the whole process with it. Beside a backup it must give up at once. */
export function truncateLog(db: Db): Promise<void> {
  return db.connection().execute(async (connection) => {
    const run = (pragma: string): Promise<unknown> => query.raw(`pragma ${pragma}`).execute(connection);
    await run(`busy_timeout = ${CHECKPOINT_TIMEOUT_MS}`);
    try {
      await run('wal_checkpoint(truncate)');
    } finally {
      await run(`busy_timeout = ${LOCK_TIMEOUT_MS}`);
    }
  });
}

/**
 * Each commit of many rows touches pages all over the hashed indexes. Copying the log back every 256 MB, not every
 * 4, writes such a page once for many commits, and a larger cache saves reading it again. Commits stay as durable.
 */
export async function tuneForBulkWrites(db: Db): Promise<void> {
  await query`pragma wal_autocheckpoint = 65536`.execute(db);
  await query`pragma cache_size = -64000`.execute(db);
}

/** Leaves out FOR UPDATE and SKIP LOCKED: here a transaction holds the whole database anyway. */
class LockFreeCompiler extends SqliteQueryCompiler {
  protected override visitSelectModifier(
    node: Parameters<SqliteQueryCompiler['visitSelectModifier']>[0],
  ): void {
    if (node.modifier !== 'ForUpdate' && node.modifier !== 'SkipLocked') super.visitSelectModifier(node);
  }
}

/** One connection, lent to one query or transaction at a time. */
class SqliteDriver implements Driver, DatabaseConnection {
  readonly #db: Database.Database;
  readonly #prepared = new Map<string, Prepared>();
  readonly #waiting: (() => void)[] = [];
  #lent = false;

  constructor(path: string) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // SQLite gives its side files the permissions of the main one.
    try {
      closeSync(openSync(path, 'wx', 0o600));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw new StoreUnavailableError(error);
    }
    this.#db = new Database(path, { timeout: LOCK_TIMEOUT_MS });
  }

  async init(): Promise<void> {
    // FULL syncs every commit; secure_delete overwrites what is deleted.
    this.#exec('pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on');
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    if (this.#lent) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    this.#lent = true;
    return this;
  }

  async releaseConnection(): Promise<void> {
    const next = this.#waiting.shift();
    if (next) next();
    else this.#lent = false;
  }

  // IMMEDIATE takes the write lock first, so that another process makes us wait rather than fail halfway.
  async beginTransaction(): Promise<void> {
    this.#exec('begin immediate');
  }

  async commitTransaction(): Promise<void> {
    this.#exec('commit');
  }

  async rollbackTransaction(): Promise<void> {
    // After a full disk or an I/O error SQLite has rolled back by itself.
    if (this.#db.inTransaction) this.#exec('rollback');
  }

  async executeQuery<Result>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Result>> {
    try {
      const { statement, reader } = this.#prepare(sql);
      if (reader) return { rows: (statement.all(parameters) as Row[]).map(withBuffers) as Result[] };
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    } catch (error) {
      this.#prepared.delete(sql);
      throw classify(error);
    }
  }

  streamQuery(): never {
    throw new Error('Streaming would hold the only connection. Page by id instead.');
  }

  async destroy(): Promise<void> {
    await this.acquireConnection();
    this.#prepared.clear();
    this.#db.close();
  }

  #prepare(sql: string): Prepared {
    let prepared = this.#prepared.get(sql);
    if (!prepared) {
      const statement = this.#db.prepare(sql);
      prepared = { statement, reader: statement.reader };
      // Some pragmas act when they are prepared, not when they run.
      if (sql.startsWith('pragma')) return prepared;
      if (this.#prepared.size >= CACHED_STATEMENTS)
        this.#prepared.delete(this.#prepared.keys().next().value!);
      this.#prepared.set(sql, prepared);
    }
    return prepared;
  }

  #exec(sql: string): void {
    try {
      this.#db.exec(sql);
    } catch (error) {
      throw classify(error);
    }
  }
}

function withBuffers(row: Row): Row {
  for (const column in row) {
    const value = row[column];
    if (value instanceof ArrayBuffer) row[column] = Buffer.from(value);
  }
  return row;
}

function classify(error: unknown): unknown {
  return UNAVAILABLE.test(String((error as { code?: string }).code))
    ? new StoreUnavailableError(error)
    : error;
}
