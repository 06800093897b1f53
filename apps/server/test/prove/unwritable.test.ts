import { execFileSync } from 'node:child_process';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { findOnPath } from '../../../../scripts/test/run.ts';
import { openStore } from '../../src/store/store.ts';
import { postgresUrl } from '../support/database.ts';
import { startLoad } from '../support/load.ts';
import { serviceForFile } from '../support/per-file.ts';
import { productionVault, startNode, until } from '../support/production.ts';
import { recordingServer } from '../support/recording-server.ts';
import { listOperations } from './operations.ts';
import { openShop, sampleOf, withVariants } from './samples.ts';

// Loopback is not rate limited here, so each request gets as far as its own write.
const t = await serviceForFile();
const writes = withVariants(await listOperations(t)).filter(({ method, path }) =>
  (/proxy|inbound/.test(path) ? /^P/ : /^(P|DELETE)/).test(method),
);

/** As a standby after a failover is, or a file system that was remounted. */
async function setReadOnly(on: boolean) {
  const { config, store } = t.service;
  if (config.database.kind === 'sqlite')
    return void (await sql.raw(`pragma query_only = ${on}`).execute(store.db));
  const name = new URL(config.database.url).pathname.slice(1);
  const admin = await openStore({ kind: 'postgres', url: postgresUrl });
  await sql`alter database ${sql.id(name)} set default_transaction_read_only = ${sql.lit(on)}`.execute(
    admin.db,
  );
  await sql`select pg_terminate_backend(pid, 30000) from pg_stat_activity where datname = ${name}`.execute(
    admin.db,
  );
  await admin.close();
  await until(async () => (await t.api('GET', '/v1/customers')).status === 200);
}

test.for(writes)('$name ($variant) acknowledges nothing while the store is read-only', async (operation) => {
  const upstream = await recordingServer();
  const { send } = await sampleOf(t, await openShop(t, upstream.url), operation);
  await setReadOnly(true);
  onTestFinished(() => setReadOnly(false));
  for (const headers of [{}, { 'idempotency-key': 'once' }]) {
    const { status, body } = await send({ headers });
    expect([status, body?.error]).toEqual([
      503,
      expect.objectContaining({ code: 'service_unavailable', retryable: true }),
    ]);
  }
  expect((await t.request('GET', '/ready')).status).toBe(503);
  expect(upstream.requests).toEqual([]);

  await setReadOnly(false);
  expect((await send({ headers: { 'idempotency-key': 'once' } })).status).toBeLessThan(300);
});

test.runIf(!postgresUrl && findOnPath('prlimit'))(
  'a disk that fills under load loses nothing, and the service recovers by itself',
  async () => {
    const vault = await productionVault();
    const node = await startNode(vault);
    const limitFileSize = (bytes: string) =>
      execFileSync('prlimit', [`--pid=${node.child.pid}`, `--fsize=${bytes}:`]);
    const load = startLoad(() => node);
    for (let round = 0; round < 3; round++) {
      await load.progress(10);
      const before = load.refusals.length;
      limitFileSize('0');
      await until(() => load.refusals.length > before + 20);
      expect([(await node.createToken()).status, (await node.request('GET', '/ready')).status]).toEqual([
        503, 503,
      ]);
      limitFileSize('unlimited');
    }
    await load.progress(10);
    await load.stop();
    await node.stop('SIGKILL');

    await load.expectNothingLostOrDoubled(await startNode(vault));
    expect(new Set(load.refusals.map(({ code }) => code))).toEqual(new Set(['service_unavailable']));
  },
);
