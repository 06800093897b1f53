import { afterEach, expect, test, vi } from 'vitest';
import { Cardframe } from '../src/index.ts';
import { serviceForFile } from './support/service.ts';

const { service, client, tokenize } = await serviceForFile();
const refused = (reason: string) => ({ code: 'invalid_receipt', message: expect.stringContaining(reason) });
const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
const decode = (part: string) => JSON.parse(Buffer.from(part, 'base64url').toString());

afterEach(() => vi.useRealTimers());

test("gives the token's facts, with no request after the first time", async () => {
  const { receipt, ...facts } = await tokenize();
  const fetch = vi.fn(globalThis.fetch);
  const { receipts } = Cardframe({ key: service.secretKey, origin: service.origin, fetch });
  expect(await Promise.all([receipts.verify(receipt), receipts.verify(receipt)])).toEqual([facts, facts]);
  await receipts.verify(receipt);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test('refuses one that was changed, is unsigned or has expired', async () => {
  const { receipt } = await tokenize();
  const [header, claims, signature] = receipt.split('.');
  const changed = encode({ ...decode(claims), card: { last4: '0000' } });
  for (const forged of [`${header}.${changed}.${signature}`, `${encode({ alg: 'none' })}.${claims}.`])
    await expect(client.receipts.verify(forged)).rejects.toMatchObject(refused('not signed'));
  for (const junk of ['', 'tok_123', undefined])
    await expect(client.receipts.verify(junk)).rejects.toMatchObject(refused('not a JWT'));

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 16 * 60_000 });
  await expect(client.receipts.verify(receipt)).rejects.toMatchObject(refused('expired'));
});

test("refuses another merchant's, and a test one under a live key", async () => {
  const { keys } = await service.cli('merchant', 'create', 'other');
  const { receipt } = await tokenize(undefined, keys.test.publishableKey);
  await expect(client.receipts.verify(receipt)).rejects.toMatchObject(refused('another merchant'));
  const live = Cardframe({ key: keys.live.secretKey, origin: service.origin });
  await expect(live.receipts.verify(receipt)).rejects.toMatchObject(refused('test token'));
});

test('follows a rotation of the signing key at once', async () => {
  const keyOf = ({ receipt }) => decode(receipt.split('.')[0]).kid;
  const before = await tokenize();
  await client.receipts.verify(before.receipt);
  await service.cli('keys', 'rotate', 'signing');
  const after = await vi.waitUntil(async () => {
    const token = await tokenize();
    return keyOf(token) !== keyOf(before) && token;
  }, 30_000);
  for (const { id, receipt } of [after, before]) expect((await client.receipts.verify(receipt)).id).toBe(id);
});
