// The floor for tokens a second: a bare Fastify route that commits one row of a token's size, as durably.
// JavaScript, so that it runs on plain Node as the service does.
import { randomBytes } from 'node:crypto';
import Fastify from 'fastify';
import Database from 'libsql';
import pg from 'pg';

const [port, url] = process.argv.slice(2);
/** A token's columns beside its id come to this many bytes. */
const data = randomBytes(400);

/** @returns {Promise<(id: string) => unknown>} */
async function openStore() {
  if (url) {
    const pool = new pg.Pool({ connectionString: url });
    await pool.query('create table floor (id text collate "C" primary key, data bytea)');
    return (id) => pool.query('insert into floor values ($1, $2)', [id, data]);
  }
  const db = new Database('floor.db');
  db.exec(
    'pragma journal_mode = wal; pragma synchronous = full; create table floor (id text primary key, data blob)',
  );
  const insert = db.prepare('insert into floor values (?, ?)');
  return (id) => insert.run([id, data]);
}

const commit = await openStore();
let count = 0;
await Fastify()
  .post('/v1/tokens', async (_, reply) => {
    const id = String(++count).padStart(24, '0');
    await commit(id);
    return reply.status(201).send({ id });
  })
  .listen({ host: '127.0.0.1', port: Number(port) });
