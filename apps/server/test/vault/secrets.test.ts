import { expect, test } from 'vitest';
import { openSecret } from '../../src/vault/secrets.ts';
import { serviceForFile } from '../support/per-file.ts';
import { storedBytes } from '../support/stored-bytes.ts';

const t = await serviceForFile();
const store = async (body, key = t.merchant.secretKey) =>
  (await t.request('POST', '/v1/secrets', key, body)).body;

test("a field's token becomes a secret that is kept exactly and never shown", async () => {
  const value = ' pässwörd <"&> ';
  const token = await t.request('POST', '/v1/tokens', t.merchant.publishableKey, {
    type: 'secret',
    secret: { value },
  });
  const { id } = await store({ token: token.body.id });
  const shown =
    token.text + (await t.api('GET', `/v1/secrets/${id}`)).text + (await t.api('GET', '/v1/secrets')).text;
  expect(shown).not.toContain('pässwörd');
  expect((await storedBytes(t)).includes('pässwörd')).toBe(false);
  const caller = await t.service.findCaller(t.merchant.secretKey);
  expect(await t.service.store.transaction((trx) => openSecret(t.service, trx, caller, id, 'test'))).toBe(
    value,
  );
  await t.api('DELETE', `/v1/secrets/${id}`);
  expect((await t.api('GET', `/v1/secrets/${id}`)).status).toBe(404);
});

test('the same value gets the same id only on request, and only within a merchant', async () => {
  const racing = await Promise.all([1, 2, 3, 4].map(() => store({ value: 'same', deduplicate: true })));
  expect(new Set(racing.map(({ id }) => id)).size).toBe(1);
  const others = [
    await store({ value: 'same' }),
    await store({ value: 'same' }),
    await store({ value: 'same', deduplicate: true }, (await t.addMerchant()).secretKey),
  ];
  expect(new Set([racing[0], ...others].map(({ id }) => id)).size).toBe(4);
});

test("a card's token is refused, and stays good", async () => {
  const token = await t.tokenize();
  expect((await store({ token })).error.code).toBe('wrong_token_type');
  expect((await t.api('GET', `/v1/tokens/${token}`)).body.status).toBe('active');
});
