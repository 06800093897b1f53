import { expect, test } from 'vitest';
import { MINUTE } from '../../src/time.ts';
import { spendToken } from '../../src/tokens/spend.ts';
import { serviceForFile } from '../support/per-file.ts';
import { SHOP_ORIGIN, VISA } from '../support/service.ts';

const t = await serviceForFile();
await t.merchant.set({ requireSession: true });
const mint = async (options = {}) =>
  (await t.api('POST', '/v1/sessions', { origin: SHOP_ORIGIN, ...options })).body;
const tokenize = (session, changes = {}, key = t.merchant.publishableKey) =>
  t.request('POST', '/v1/tokens', key, {
    type: 'card',
    card: VISA,
    session,
    pageOrigin: SHOP_ORIGIN,
    ...changes,
  });
const codeOf = async (reply) => (await reply).body.error?.code;

test('a merchant can require one', async () => {
  expect(await codeOf(tokenize(undefined))).toBe('session_required');
  expect((await tokenize((await mint()).id)).status).toBe(201);
});

test('five attempts by default, however they race', async () => {
  const { id } = await mint();
  const codes = await Promise.all(Array.from({ length: 12 }, () => codeOf(tokenize(id))));
  expect(codes.filter((code) => code === undefined)).toHaveLength(5);
  expect(codes.filter((code) => code === 'too_many_attempts')).toHaveLength(7);
});

test('a mistyped card costs no attempt', async () => {
  const { id } = await mint({ attempts: 1 });
  expect(await codeOf(tokenize(id, { card: { ...VISA, cvv: '1' } }))).toBe('invalid_card');
  expect((await tokenize(id)).status).toBe(201);
});

test('is bound to an allowed origin, and to its merchant', async () => {
  expect((await mint({ origin: 'https://other.example' })).error.code).toBe('origin_not_allowed');
  expect((await mint({ origin: 'shop' })).error.field).toBe('origin');
  const { id, origin } = await mint({ origin: 'HTTPS://Shop.example/checkout?step=2' });
  expect(origin).toBe(SHOP_ORIGIN);
  expect(await codeOf(tokenize(id, { pageOrigin: 'https://other.example' }))).toBe('session_origin_mismatch');
  expect(await codeOf(tokenize(id, {}, (await t.addMerchant()).publishableKey))).toBe('session_expired');
  expect(await codeOf(tokenize(id.slice(0, 30) + 'a'.repeat(28)))).toBe('session_expired');
});

test('an amount binds its tokens', async () => {
  expect((await mint({ amount: 500 })).error.field).toBe('currency');
  const token = (await tokenize((await mint({ amount: 500, currency: 'eur' })).id)).body.id;
  const caller = await t.service.findCaller(t.merchant.secretKey);
  const spend = (amount, currency) =>
    t.service.store.transaction((trx) =>
      spendToken(t.service, trx, caller, token, 'test', { amount, currency }),
    );
  await expect(spend(501, 'EUR')).rejects.toMatchObject({ code: 'amount_mismatch', field: 'amount' });
  await expect(spend(500, 'USD')).rejects.toMatchObject({ code: 'amount_mismatch', field: 'currency' });
  await expect(spend(500, 'EUR')).resolves.toHaveProperty('instrument');
});

test('expires, and is swept', async () => {
  const { id } = await mint();
  t.advanceClock(30 * MINUTE + 1);
  expect(await codeOf(tokenize(id))).toBe('session_expired');
  await t.runJob('sweep-sessions');
  expect(await t.service.store.db.selectFrom('sessions').select('id').execute()).toEqual([]);
  expect(await codeOf(tokenize(id))).toBe('session_expired');
});
