import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { readContents } from '../../src/backup/contents.ts';
import { loadContents } from '../../src/backup/load.ts';
import { databaseLocation } from '../../src/cli/environment.ts';
import { generateMasterKey } from '../../src/crypto/master-keys.ts';
import { migrate } from '../../src/store/migrate.ts';
import { openStore } from '../../src/store/store.ts';
import { postgresUrl } from '../support/database.ts';
import { listAll, startLoad } from '../support/load.ts';
import { operatorOf } from '../support/operator.ts';
import { emptyVault, productionVault, startNode, temporaryFolder } from '../support/production.ts';

async function storeOf(env) {
  const store = await openStore(databaseLocation(env.CARDFRAME_DATA, env));
  onTestFinished(store.close);
  return store;
}

async function backedUp() {
  const vault = await productionVault();
  const file = join(temporaryFolder(), 'vault.backup');
  await vault.run('backup', file);
  return { vault, file, target: await emptyVault(vault.env.CARDFRAME_MASTER_KEY) };
}

test('a backup taken under load is of one moment, and restores into either database', async () => {
  const vault = await productionVault();
  const node = await startNode(vault);
  await node.api('POST', '/v1/customers', { name: 'Zoë 山田 😀', email: 'zoe@shop.example' });
  const load = startLoad(() => node);
  await load.progress(30);
  const earlier = [...load.made];
  const file = join(temporaryFolder(), 'vault.backup');
  await vault.run('backup', file);
  await load.stop();
  expect(load.refusals).toEqual([]);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  for (const kind of postgresUrl ? [{}, { CARDFRAME_DATABASE_URL: '' }] : [{}]) {
    const env = { ...vault.env, ...(await emptyVault(vault.env.CARDFRAME_MASTER_KEY)), ...kind };
    const run = operatorOf(env);
    await run('restore', file);
    const restored = await startNode({ ...vault, env });
    const spends = [
      ...(await listAll(restored, '/v1/payments')),
      ...(await listAll(restored, '/v1/payment-methods')),
    ];
    expect(spends).toEqual(expect.arrayContaining(earlier));
    // These tables are read at different times, and agree only in a snapshot.
    expect(await run('audit', 'list', '--action', 'token.decrypt', '--limit', '100000')).toHaveLength(
      spends.length,
    );
    expect(await run('audit', 'verify')).toMatchObject({ ok: true });
    expect(await listAll(restored, '/v1/customers')).toMatchObject([{ name: 'Zoë 山田 😀' }]);
    const paymentMethod = spends.at(-1).id;
    expect(
      (await restored.api('POST', '/v1/payments', { amount: 100, currency: 'EUR', paymentMethod })).body
        .status,
    ).toBe('succeeded');
  }
});

test('a damaged, shortened or foreign backup is refused, and leaves the target empty', async () => {
  const { file, target } = await backedUp();
  const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
  const run = operatorOf(target);
  for (const [changed, message] of [
    [lines.slice(0, -1), /cut short/],
    [lines.toSpliced(2, 1), /damaged at line 3/],
    [lines.with(0, lines[0].replace(/"createdAt":"\d/, '"createdAt":"1')), /damaged at line 2/],
    [['number,expiry'], /not a backup/],
  ] as const) {
    writeFileSync(`${file}.bad`, changed.join('\n'));
    await expect(run('restore', `${file}.bad`)).rejects.toThrow(message);
  }
  await expect(
    operatorOf({ ...target, CARDFRAME_MASTER_KEY: generateMasterKey() })('restore', file),
  ).rejects.toThrow(/Wrong master key/);
  await expect(run('restore', `${file}.missing`)).rejects.toThrow(/^cardframe: ENOENT/);

  writeFileSync(file, `${lines.join('\r\n')}\r\n`);
  expect((await run('restore', file, '--check')).rows).toMatchObject({ merchants: 1, apiKeys: 4 });
  expect((await run('restore', file)).rows).toMatchObject({ merchants: 1, apiKeys: 4 });
});

test('neither a vault nor a backup is overwritten, and a mistyped folder is not backed up', async () => {
  const { vault, file, target } = await backedUp();
  await expect(vault.run('restore', file)).rejects.toThrow(/already holds a vault/);
  await expect(vault.run('backup', file)).rejects.toThrow(/exists already/);
  await expect(operatorOf(target)('backup', `${file}.2`)).rejects.toThrow(/There is no vault/);
  expect(existsSync(`${file}.2`)).toBe(false);
});

test("an older release's contents load into its own tables, and are then migrated", async () => {
  const env = await emptyVault();
  const rows = Array.from({ length: 1200 }, (_, index) => [
    `cus_${1000 + index}`,
    'mer_a',
    'test',
    2 ** 45,
    '{}',
  ]);
  async function* pages() {
    for (let start = 0; start < rows.length; start += 500)
      yield {
        table: 'customers',
        columns: ['id', 'merchantId', 'mode', 'createdAt', 'metadata'],
        rows: rows.slice(start, start + 500),
      };
  }
  await loadContents(
    databaseLocation(env.CARDFRAME_DATA, env),
    { migrations: ['0001-vault'], pages: pages() },
    () => {},
  );
  const store = await storeOf(env);
  expect((await readContents(store.db, store.kind)).migrations).toEqual(['0001-vault']);
  await migrate(store);
  expect(await store.db.selectFrom('customers').select('importKey').execute()).toHaveLength(1200);
});

test.runIf(postgresUrl)('a SQLite vault moves to PostgreSQL whole, once it has stopped', async () => {
  const vault = await productionVault({ CARDFRAME_DATABASE_URL: '' });
  const node = await startNode(vault);
  const load = startLoad(() => node);
  await load.progress(30);
  await load.stop();
  const unspent = (await node.createToken()).body.id;
  const env = { ...vault.env, CARDFRAME_DATABASE_URL: (await emptyVault()).CARDFRAME_DATABASE_URL };
  await expect(operatorOf(env)('move')).rejects.toThrow(/Stop it first/);
  await node.stop();

  const source = await storeOf(vault.env);
  const { rows } = await operatorOf(env)('move');
  for (const { name } of await source.db.introspection.getTables()) {
    const found = await sql`select * from ${sql.table(name)}`.execute(source.db);
    if (name !== 'migrations') expect(rows[name] ?? 0, name).toBe(found.rows.length);
  }
  await expect(startNode(vault)).rejects.toThrow(/was moved to PostgreSQL/);
  const moved = await startNode({ ...vault, env });
  await load.expectNothingLostOrDoubled(moved);
  expect(
    (await moved.api('POST', '/v1/payments', { amount: 100, currency: 'EUR', token: unspent })).body.outcome
      .cvv,
  ).toBe('match');
  expect(await operatorOf(env)('audit', 'verify')).toMatchObject({ ok: true });
});
