import { expect, test } from 'vitest';
import { generateMasterKey, masterKeysFromText } from '../../src/crypto/master-keys.ts';
import { openService } from '../../src/service.ts';
import { serviceForFile } from '../support/per-file.ts';

const t = await serviceForFile();
const reopen = (changes = {}) => openService({ ...t.service.config, ...changes }, t.service.log);

test('a vault opens again with its master key, however that was saved', async () => {
  const key = Buffer.from(t.env.CARDFRAME_MASTER_KEY, 'base64');
  for (const text of [
    `\ufeff"${key.toString('base64')}"\r\n`,
    key.toString('hex'),
    `${generateMasterKey()},${key.toString('base64url')}`,
  ]) {
    const service = await reopen({ masterKeys: masterKeysFromText(text, 'the test') });
    expect((await service.findCaller(t.merchant.secretKey)).merchant.id).toBe(t.merchant.id);
    await service.store.close();
  }
});

test('a wrong or malformed master key stops it', async () => {
  await expect(reopen({ masterKeys: masterKeysFromText(generateMasterKey(), 'the test') })).rejects.toThrow(
    /^Wrong master key/,
  );
  expect(() => masterKeysFromText('hunter2', 'CARDFRAME_MASTER_KEY')).toThrow(
    /CARDFRAME_MASTER_KEY is not 32 bytes/,
  );
});

test('a database from a newer release is left alone', async () => {
  await t.service.store.db.insertInto('migrations').values({ name: '9999-later', appliedAt: 0 }).execute();
  await expect(reopen()).rejects.toThrow(/newer Cardframe/);
});
