import { expect, test } from 'vitest';
import { HOUR } from '../../src/time.ts';
import { operatorOf } from '../support/operator.ts';
import { serviceForFile } from '../support/per-file.ts';

const t = await serviceForFile();
const run = operatorOf(t.env);
const status = async (key: string) => (await t.request('GET', '/v1/customers', key)).status;

test('a rolled key works beside its successor until the overlap ends', async () => {
  const { secretKey } = await t.addMerchant();
  const { key, replaced } = await run('keys', 'roll', secretKey, '--overlap', '2h');
  t.advanceClock(HOUR);
  expect([await status(secretKey), await status(key)]).toEqual([200, 200]);
  await expect(run('keys', 'roll', replaced.id)).rejects.toThrow(/already rolled/);
  t.advanceClock(HOUR);
  expect([await status(secretKey), await status(key)]).toEqual([401, 200]);
  t.advanceClock(-2 * HOUR);
});

test('a revoked key stops at once, even on a node whose clock is behind', async () => {
  const { id, secretKey, live } = await t.addMerchant();
  await run('keys', 'revoke', secretKey);
  t.advanceClock(-HOUR);
  expect([await status(secretKey), await status(live.secretKey)]).toEqual([401, 200]);
  t.advanceClock(HOUR);

  const { key } = await run('keys', 'create', 'secret', '--merchant', id, '--mode', 'test');
  expect(await status(key)).toBe(200);
  const listed = await run('keys', 'list', '--merchant', id);
  expect(listed.map((row) => row.status)).toEqual(['active', 'revoked', 'active', 'active', 'active']);
  for (const secret of [secretKey, live.secretKey, key]) expect(JSON.stringify(listed)).not.toContain(secret);
});
