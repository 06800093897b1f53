import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLocalJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { generateMasterKey } from '../../src/crypto/master-keys.ts';
import { unseal } from '../../src/crypto/sealing.ts';
import { rotateData } from '../../src/keys/rotate-data.ts';
import { recordsByKey, sealedTables } from '../../src/keys/sealed-rows.ts';
import { getMerchant } from '../../src/merchants/merchants.ts';
import { listTables } from '../../src/store/catalogue.ts';
import { DAY, SECOND } from '../../src/time.ts';
import { saveSecret } from '../../src/vault/secrets.ts';
import { cardframe } from '../support/cli.ts';
import { startLoad } from '../support/load.ts';
import { operatorOf } from '../support/operator.ts';
import { productionVault, startNode, temporaryFolder } from '../support/production.ts';
import { startService, VISA } from '../support/service.ts';

async function withSecrets(count: number) {
  const t = await startService();
  onTestFinished(t.close);
  const { service } = t;
  const { db } = service.store;
  const scope = { merchant: await getMerchant(db, t.merchant.id), mode: 'test', actor: 'test' } as const;
  const save = (values: string[]) =>
    service.store.transaction(async (trx) => {
      for (const value of values) await saveSecret(service, trx, scope, value);
    });
  const values = Array.from({ length: count }, (_, index) => `value ${index}`);
  await save(values);
  const rows = () => db.selectFrom('secrets').selectAll().orderBy('id').execute();
  return {
    ...t,
    db,
    values,
    rows,
    /** Under the key that the merchant had at first. */
    save,
    oldKey: scope.merchant.dataKeyId,
    read: async () => Promise.all((await rows()).map((row) => unseal(service.keyring, db, 'secrets', row))),
    rotate: (progress = () => {}) => rotateData(service, 'test', [t.merchant.id], progress),
  };
}

test('all three kinds rotate under load, and the old master key is then of no use', async () => {
  const file = join(temporaryFolder(), 'master.key');
  const old = generateMasterKey();
  writeFileSync(file, old, { mode: 0o600 });
  const vault = await productionVault({ CARDFRAME_MASTER_KEY: '', CARDFRAME_MASTER_KEY_FILE: file });
  const node = await startNode(vault);
  const load = startLoad(() => node);
  await load.progress(20);
  const { code, stderr } = await cardframe(['keys', 'rotate', '--generate'], vault.env);
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/Keys rewrapped: 4 of 4\n(Records re-encrypted: \d+ of \d+\n)+$/),
  ]);
  await load.progress(20);
  await load.stop();
  await node.stop();

  writeFileSync(file, readFileSync(file, 'utf8').replace(old, ''));
  const later = await startNode(vault);
  await load.expectNothingLostOrDoubled(later);
  expect(load.refusals).toEqual([]);
  const paymentMethod = load.made.find(({ id }) => id.startsWith('pm_')).id;
  expect(
    (await later.api('POST', '/v1/payments', { amount: 100, currency: 'EUR', paymentMethod })).body.status,
  ).toBe('succeeded');
  writeFileSync(file, old);
  await expect(vault.run('keys', 'status')).rejects.toThrow(/Wrong master key/);
});

test('the master key is not rotated away from a node that lacks the new one', async () => {
  const vault = await productionVault();
  const node = await startNode(vault);
  await expect(vault.run('keys', 'rotate', 'master')).rejects.toThrow(/no new master key/);
  const both = operatorOf({
    ...vault.env,
    CARDFRAME_MASTER_KEY: `${generateMasterKey()},${vault.env.CARDFRAME_MASTER_KEY}`,
  });
  await expect(both('keys', 'rotate', 'master')).rejects.toThrow(`(pid ${node.child.pid})`);
  expect((await node.createToken()).status).toBe(201);
  await node.stop();
  expect((await both('keys', 'rotate', 'master')).master.rewrapped).toBe(4);
  expect((await both('keys', 'rotate', 'master')).master.rewrapped).toBe(0);
});

test('a rotation that was cut short leaves all readable, and resumes under the same new key', async () => {
  const t = await withSecrets(450);
  const cut = (_, done) => expect(done, 'the power is cut').toBe(0);
  await expect(t.rotate(cut)).rejects.toThrow(/power is cut/);
  expect([...(await recordsByKey(t.service.store)).values()].sort()).toEqual([200, 250]);
  expect(await t.read()).toEqual(t.values);

  const { dataKeyId } = await getMerchant(t.db, t.merchant.id);
  expect((await operatorOf(t.env)('keys', 'rotate', 'data')).data).toMatchObject({
    resumed: true,
    reencrypted: 250,
  });
  expect([...(await recordsByKey(t.service.store))]).toEqual([[dataKeyId, 450]]);
  expect(await t.read()).toEqual(t.values);
  expect(await t.rotate()).toMatchObject({ resumed: false, reencrypted: 450 });
});

test('a retired key is destroyed after a day, but never while a record needs it', async () => {
  const t = await withSecrets(3);
  const isKept = async () => {
    await t.runJob('destroy-retired-keys');
    return (await t.db.selectFrom('keys').select('id').where('id', '=', t.oldKey).execute()).length === 1;
  };
  await t.rotate();
  expect(await isKept()).toBe(true);
  await t.save(['from a slow import']);
  t.advanceClock(DAY + SECOND);
  expect(await isKept()).toBe(true);
  await t.rotate();
  expect(await isKept()).toBe(false);
  expect(await t.read()).toEqual([...t.values, 'from a slow import']);
});

test('ciphertext moved to another record does not open, and is reported instead of rotated', async () => {
  const t = await withSecrets(3);
  const [first, second] = await t.rows();
  await t.db.updateTable('secrets').set({ sealed: first.sealed }).where('id', '=', second.id).execute();
  expect(await t.rotate()).toMatchObject({ reencrypted: 2, damaged: [second.id] });
  const stolen = { ...first, merchantId: (await t.addMerchant()).id };
  await expect(unseal(t.service.keyring, t.db, 'secrets', stolen)).rejects.toThrow(/authenticate/);
});

test('receipts from before and after a new signing key both verify', async () => {
  const t = await withSecrets(0);
  const receipt = async () =>
    (await t.request('POST', '/v1/tokens', t.merchant.publishableKey, { type: 'card', card: VISA })).body
      .receipt;
  const before = await receipt();
  const { signing } = await operatorOf(t.env)('keys', 'rotate', 'signing');
  t.advanceClock(SECOND);
  const after = await receipt();
  expect([before, after].map((jwt) => decodeProtectedHeader(jwt).kid === signing.keyId)).toEqual([
    false,
    true,
  ]);
  const keys = createLocalJWKSet((await t.request('GET', '/.well-known/jwks.json')).body);
  for (const jwt of [before, after]) expect((await jwtVerify(jwt, keys)).payload.aud).toBe(t.merchant.id);
});

test('every table has the columns that rotation and backup rely on', async () => {
  const { service } = await withSecrets(0);
  const tables = await listTables(service.store.db, service.store.kind);
  expect(tables.filter(({ columns }) => !columns.includes('id')).map(({ name }) => name)).toEqual([
    'migrations',
  ]);
  const keyed = tables.filter(({ columns }) => columns.some((column) => /^(keyId|sealed)/.test(column)));
  expect(keyed.map(({ name }) => name)).toEqual(await sealedTables(service.store));
  for (const { columns } of keyed) expect(columns).toContain('merchantId');
});
