import { expect, test } from 'vitest';
import { claimOrReplay } from '../../src/idempotency/claims.ts';
import { DAY, MINUTE } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';

const t = await serviceForFile();
const caller = await t.service.findCaller(t.merchant.secretKey);
const create = (key, body, secretKey = t.merchant.secretKey) =>
  t.request('POST', '/v1/customers', secretKey, body, { 'idempotency-key': key });

test('racing requests under one key do the work once and get the same reply', async () => {
  const token = await t.tokenize();
  const replies = await Promise.all(
    Array.from({ length: 8 }, () =>
      t.api('POST', '/v1/payment-methods', { token }, { 'idempotency-key': 'race' }),
    ),
  );
  expect(new Set(replies.map(({ status, text }) => `${status} ${text}`))).toEqual(
    new Set([`201 ${replies[0].text}`]),
  );
  expect(replies.filter(({ headers }) => headers.has('idempotent-replayed'))).toHaveLength(7);
});

test('the order of properties does not matter; another body or route is an error', async () => {
  const first = await create('k', { name: 'A', metadata: { x: '1', y: '2' } });
  expect((await create('k', { metadata: { y: '2', x: '1' }, name: 'A' })).text).toBe(first.text);
  expect((await create('k', { name: 'B' })).body.error.code).toBe('idempotency_key_reused');
  expect((await t.api('POST', '/v1/secrets', { value: 'v' }, { 'idempotency-key': 'k' })).status).toBe(409);
});

test('merchants and modes do not share keys', async () => {
  const keys = [t.merchant.secretKey, t.merchant.live.secretKey, (await t.addMerchant()).secretKey];
  const replies = await Promise.all(keys.map((key) => create('shared', {}, key)));
  expect(new Set(replies.map(({ body }) => body.id)).size).toBe(3);
});

test('a key that is too long is refused', async () => {
  expect((await create('k'.repeat(256), {})).status).toBe(400);
});

test('after a holder dies before its commit, a retry takes over and the old one can no longer commit', async () => {
  const reply = { status: 201, headers: {}, body: Buffer.from('late') };
  const dead = await claimOrReplay(t.service, caller, 'died early', 'request');
  t.advanceClock(MINUTE);
  const retry = await claimOrReplay(t.service, caller, 'died early', 'request');
  expect(retry).toHaveProperty('claim');
  await expect(dead.claim.keep(t.service.store.db, reply)).rejects.toMatchObject({
    code: 'idempotency_in_progress',
  });
  await Promise.all([dead.claim.finish(), retry.claim.finish()]);
});

test('after a holder dies past its commit, a retry gets the remembered reply', async () => {
  const reply = { status: 201, headers: { a: 'b' }, body: Buffer.from('line\nline') };
  const dead = await claimOrReplay(t.service, caller, 'died late', 'request');
  await dead.claim.keep(t.service.store.db, reply);
  t.advanceClock(MINUTE);
  expect(await claimOrReplay(t.service, caller, 'died late', 'request')).toEqual({ reply });
  await dead.claim.finish();
});

test('a key is forgotten after a day', async () => {
  const first = await create('old', {});
  t.advanceClock(DAY - MINUTE);
  await t.runJob('sweep-idempotency-keys');
  expect((await create('old', {})).body.id).toBe(first.body.id);
  t.advanceClock(2 * MINUTE);
  await t.runJob('sweep-idempotency-keys');
  expect((await create('old', {})).body.id).not.toBe(first.body.id);
});
