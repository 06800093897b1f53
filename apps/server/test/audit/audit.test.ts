import { expect, onTestFinished, test } from 'vitest';
import { audit } from '../../src/audit/log.ts';
import { verifyLog } from '../../src/audit/verify.ts';
import { cardframe } from '../support/cli.ts';
import { operatorOf } from '../support/operator.ts';
import { startService, VISA } from '../support/service.ts';

/** A log of ten entries: a merchant, its four keys, and five more. */
async function withLog() {
  const t = await startService();
  onTestFinished(t.close);
  const append = (count = 1, actor = 'test') =>
    t.service.store.transaction(async (trx) => {
      for (let index = 0; index < count; index++) audit(t.service, trx, { actor, action: 'test.deed' });
    });
  await append(5);
  return { ...t, append, db: t.service.store.db, run: operatorOf(t.env) };
}

test('decryptions and operator actions are listed, by who, what and when', async () => {
  const t = await withLog();
  const token = await t.tokenize();
  const saved = (await t.api('POST', '/v1/payment-methods', { token })).body.id;
  await t.api('POST', '/v1/payments', { amount: 100, currency: 'EUR', paymentMethod: saved });
  await t.run('merchant', 'set', 'discloseBin=true');

  const entries = await t.run('audit', 'list', '--after', '10', '--since', '1h');
  expect(entries).toMatchObject([
    { id: 11, action: 'token.decrypt', actor: expect.stringMatching(/^ak_/), merchantId: t.merchant.id },
    { id: 12, action: 'payment_method.decrypt', subject: saved },
    {
      id: 13,
      action: 'merchant.update',
      actor: expect.stringMatching(/^operator:/),
      detail: { discloseBin: true },
    },
  ]);
  for (const secret of [token, VISA.number]) expect(JSON.stringify(entries)).not.toContain(secret);
  expect(await t.run('audit', 'list', '--subject', token)).toEqual([entries[0]]);
  expect(await t.run('audit', 'list', '--until', '2020-01-01')).toEqual([]);
  expect(await t.run('audit', 'list', '--limit', '1')).toMatchObject([{ action: 'audit.list' }]);
});

test('stored text cannot fake a line or steer the terminal', async () => {
  const t = await withLog();
  await t.append(1, 'one\ntwo\u001b[2J');
  expect((await cardframe(['audit', 'list'], t.env)).stdout).toContain('one\\u{a}two\\u{1b}[2J');
});

const entry = (db, id) => db.selectFrom('auditLog').selectAll().where('id', '=', id).executeTakeFirst();
const remove = (db, operator, id) => db.deleteFrom('auditLog').where('id', operator, id).execute();

test.for([
  [
    'a changed entry',
    ({ db }) => db.updateTable('auditLog').set({ actor: 'another' }).where('id', '=', 7).execute(),
    'Entry 7 was changed',
  ],
  ['a removed entry', ({ db }) => remove(db, '=', 7), 'Entry 7 is missing'],
  ['a removed beginning', ({ db }) => remove(db, '<', 3), 'Entries 1 to 2 are missing'],
  ['a removed end', ({ db }) => remove(db, '>', 8), 'Entries 9 to 10 are missing'],
  [
    'an added entry',
    async ({ db }) =>
      db
        .insertInto('auditLog')
        .values({ ...(await entry(db, 10)), id: 11 })
        .execute(),
    'Entry 11 was changed',
  ],
  [
    'a removed end with the head moved back, after the log has grown again',
    async ({ db, append }) => {
      await remove(db, '>', 8);
      await db
        .updateTable('auditHead')
        .set({ position: 8, mac: (await entry(db, 8)).mac })
        .execute();
      await append();
    },
    'Entry 9 was changed',
  ],
  [
    'a wiped log that has grown again',
    async ({ db, append }) => {
      await remove(db, '>', 0);
      await db.deleteFrom('auditHead').execute();
      await append();
    },
    'creation of merchant',
  ],
])('verifying finds %s', async ([, tamper, problem]) => {
  const t = await withLog();
  expect(await verifyLog(t.service)).toMatchObject({ ok: true, entries: 10 });
  await tamper(t);
  const { ok, problems } = await verifyLog(t.service);
  expect([ok, problems[0]]).toEqual([false, expect.stringContaining(problem)]);
});

test('a checkpoint shows a rollback to an older, genuine state', async () => {
  const t = await withLog();
  const older = await t.db.selectFrom('auditHead').selectAll().executeTakeFirst();
  await t.append(2100);
  await t.runJob('log-audit-checkpoint');
  const { checkpoint } = JSON.parse(t.logs.at(-1));
  expect(await t.run('audit', 'verify', '--checkpoint', checkpoint)).toMatchObject({
    ok: true,
    entries: 2110,
    checkpoint,
  });

  await remove(t.db, '>', 10);
  await t.db.updateTable('auditHead').set(older).execute();
  const { code, stdout } = await cardframe(['audit', 'verify', '--checkpoint', checkpoint], t.env);
  expect([code, stdout]).toEqual([1, expect.stringContaining('rolled back')]);
});

test('a removed head does not stop the vault, and stays visible', async () => {
  const t = await withLog();
  await t.db.deleteFrom('auditHead').execute();
  expect((await t.api('POST', '/v1/payment-methods', { token: await t.tokenize() })).status).toBe(201);
  expect(await verifyLog(t.service)).toMatchObject({ ok: false, entries: 11 });
});
