import { createRemoteJWKSet, jwtVerify } from 'jose';
import { describe, expect, test } from 'vitest';
import { unseal } from '../../src/crypto/sealing.ts';
import { MINUTE } from '../../src/time.ts';
import { spendToken } from '../../src/tokens/spend.ts';
import { serviceForFile } from '../support/per-file.ts';
import { SHOP_ORIGIN, VISA } from '../support/service.ts';
import { storedBytes } from '../support/stored-bytes.ts';

const t = await serviceForFile();
const { db, transaction } = t.service.store;
const post = (body, headers?, key = t.merchant.publishableKey) =>
  t.request('POST', '/v1/tokens', key, body, headers);
const postCard = (card) => post({ type: 'card', card: { ...VISA, ...card } });
const save = (token, key = t.merchant.secretKey) => t.request('POST', '/v1/payment-methods', key, { token });
const rowOf = (token) =>
  db.selectFrom('tokens').selectAll().where('id', '=', token.slice(0, 30)).executeTakeFirst();

describe('making a token', () => {
  test('gives the facts, and a receipt that verifies against the published keys', async () => {
    const { status, body } = await postCard({});
    expect(status).toBe(201);
    expect(body.card).toEqual({
      brand: 'visa',
      networks: ['visa'],
      last4: '4242',
      expMonth: 12,
      expYear: VISA.expYear,
    });
    const keys = createRemoteJWKSet(new URL('/.well-known/jwks.json', t.origin));
    const { payload } = await jwtVerify(body.receipt, keys, { issuer: t.origin, audience: t.merchant.id });
    expect(payload).toMatchObject({
      sub: body.id,
      type: 'card',
      card: body.card,
      mode: 'test',
      expiresAt: body.expiresAt,
    });

    const [header, , signature] = body.receipt.split('.');
    const forged = Buffer.from(JSON.stringify({ ...payload, mode: 'live' })).toString('base64url');
    await expect(jwtVerify(`${header}.${forged}.${signature}`, keys)).rejects.toThrow(/signature/);
  });

  test('in a burst, each reply has its own card and its own receipt', async () => {
    const keys = createRemoteJWKSet(new URL('/.well-known/jwks.json', t.origin));
    const months = Array.from({ length: 48 }, (_, index) => (index % 12) + 1);
    // The second time the connections are open, and the requests arrive together.
    for (let round = 0; round < 2; round++) {
      const replies = await Promise.all(months.map((expMonth) => postCard({ expMonth })));
      for (const [index, { body }] of replies.entries()) {
        const { payload } = await jwtVerify(body.receipt, keys);
        const stored = await t.api('GET', `/v1/tokens/${body.id}`);
        expect([payload.sub, payload.card, stored.body.card]).toEqual([body.id, body.card, body.card]);
        expect(body.card.expMonth).toBe(months[index]);
      }
    }
  });

  test('reads a card as people write it', async () => {
    const { body } = await postCard({
      number: ' ４２４２-4242 4242\u00a04242',
      expMonth: '03',
      expYear: String(VISA.expYear % 100),
    });
    expect(body.card).toMatchObject({ last4: '4242', expMonth: 3, expYear: VISA.expYear });
  });

  test.each([
    [{ number: '4242424242424241' }, 'card.number'],
    [{ number: '42424242' }, 'card.number'],
    [{ expMonth: 13 }, 'card.expMonth'],
    [{ expYear: 2020 }, 'card.expYear'],
    [{ cvv: '12' }, 'card.cvv'],
    [{ cvv: undefined }, 'card.cvv'],
    [{ number: '378282246310005', cvv: '123' }, 'card.cvv'],
    [{ network: 'mastercard' }, 'card.network'],
  ])('refuses %j, naming %s', async (card, field) => {
    const { status, body, text } = await postCard(card);
    expect(status).toBe(422);
    expect(body.error).toMatchObject({ code: 'invalid_card', field, retryable: false });
    expect(text).not.toMatch(/4242|3782/);
  });

  test("takes a number alone, and carries a co-badged card's network", async () => {
    expect((await post({ type: 'card', card: { number: VISA.number } })).body.card).toEqual({
      brand: 'visa',
      networks: ['visa'],
      last4: '4242',
    });
    expect(
      (await postCard({ number: '4000002500001001', network: 'cartes-bancaires' })).body.card.network,
    ).toBe('cartes-bancaires');
  });

  test("knows the operator's ranges from the next request on", async () => {
    const other = await t.addMerchant();
    const networks = async () =>
      (await post({ type: 'card', card: VISA }, {}, other.publishableKey)).body.card.networks;
    expect(await networks()).toEqual(['visa']);
    await other.set({ brandRanges: [{ brand: 'cartes-bancaires', from: '424242', to: '424242' }] });
    expect(await networks()).toContain('cartes-bancaires');
  });

  test('commits every one of many that arrive together', async () => {
    const tokens = await Promise.all(Array.from({ length: 80 }, () => t.tokenize()));
    expect(new Set(tokens).size).toBe(80);
    for (const token of tokens) expect(await rowOf(token)).toBeDefined();
  });
});

describe('secrecy', () => {
  test('no number, token secret or secret key is in the database or the log', async () => {
    const number = '378282246310005';
    const token = (
      await post({ type: 'card', card: { ...VISA, number, cvv: '7391' } }, { 'idempotency-key': 'secrecy' })
    ).body.id;
    await t.api('GET', `/v1/tokens/${token}`);
    await save(await t.tokenize({ number, cvv: '7391' }));
    const stored = await storedBytes(t);
    expect(stored.includes(token.slice(0, 30))).toBe(true);
    for (const secret of [number, '"7391"', token.slice(30), t.merchant.secretKey]) {
      expect(stored.includes(secret)).toBe(false);
      expect(t.logs.join('')).not.toContain(secret);
    }
  });

  test('the master key alone does not open the security code; the token does, once', async () => {
    const token = await t.tokenize({ number: '378282246310005', cvv: '7391' });
    const payload = await unseal(t.service.keyring, db, 'tokens', await rowOf(token));
    expect(payload.instrument.card).not.toHaveProperty('cvv');
    expect(Buffer.from(payload.cvv, 'base64').includes('7391')).toBe(false);

    const caller = await t.service.findCaller(t.merchant.secretKey);
    const { instrument } = await transaction((trx) => spendToken(t.service, trx, caller, token, 'test'));
    expect(instrument.card.cvv).toBe('7391');
    expect(await rowOf(token)).toMatchObject({ sealed: null });
  });

  test('ciphertext moved to another record does not open', async () => {
    const [from, to] = [await t.tokenize(), await t.tokenize()];
    await db
      .updateTable('tokens')
      .set({ sealed: (await rowOf(from)).sealed })
      .where('id', '=', (await rowOf(to)).id)
      .execute();
    expect((await save(to)).status).toBe(500);
  });
});

describe('spending a token', () => {
  test('succeeds exactly once among racing requests', async () => {
    const token = await t.tokenize();
    const replies = await Promise.all(Array.from({ length: 12 }, () => save(token)));
    expect(replies.filter(({ status }) => status === 201)).toHaveLength(1);
    expect(replies.filter(({ body }) => body.error?.code === 'token_used')).toHaveLength(11);
    expect((await t.api('GET', `/v1/tokens/${token}`)).body.status).toBe('used');
  });

  test('needs its secret, its merchant and its mode, and survives such tries', async () => {
    const token = await t.tokenize();
    const other = await t.addMerchant();
    expect((await save(token.slice(0, 30) + 'a'.repeat(28))).status).toBe(404);
    expect((await save(token.slice(0, 30))).status).toBe(404);
    expect((await save(token, other.secretKey)).status).toBe(404);
    expect((await save(token, t.merchant.live.secretKey)).status).toBe(404);
    expect(
      (await t.api('POST', '/v1/payment-methods', { token, customer: 'cus_none' })).body.error.field,
    ).toBe('customer');
    expect((await save(token)).status).toBe(201);
  });

  test('works for 15 minutes, after which the token is swept', async () => {
    const [early, late] = [await t.tokenize(), await t.tokenize()];
    const { sealed } = await rowOf(late);
    t.advanceClock(14 * MINUTE);
    await t.runJob('sweep-tokens');
    expect((await save(early)).status).toBe(201);
    t.advanceClock(MINUTE);
    expect((await save(late)).body.error.code).toBe('token_expired');
    await t.runJob('sweep-tokens');
    expect((await storedBytes(t)).includes(sealed)).toBe(false);
    expect((await save(late)).body.error.code).toBe('token_expired');
  });
});

describe("from the merchant's own page", () => {
  const body = { type: 'card', card: VISA };
  const preflight = (origin) =>
    t.request('OPTIONS', '/v1/tokens', undefined, undefined, {
      origin,
      'access-control-request-method': 'POST',
    });

  test('is refused, with no CORS, until the operator allows it, and then only for allowed origins', async () => {
    const refused = await post(body, { origin: SHOP_ORIGIN });
    expect(refused.body.error.code).toBe('direct_tokenization_disabled');
    expect(refused.headers.has('access-control-allow-origin')).toBe(false);
    expect((await preflight(SHOP_ORIGIN)).headers.has('access-control-allow-origin')).toBe(false);

    const direct = await t.addMerchant({ directTokenization: true });
    expect((await preflight(SHOP_ORIGIN)).headers.get('access-control-allow-origin')).toBe(SHOP_ORIGIN);
    const allowed = await post(body, { origin: SHOP_ORIGIN }, direct.publishableKey);
    expect([allowed.status, allowed.headers.get('access-control-allow-origin')]).toEqual([201, SHOP_ORIGIN]);
    expect(
      (await post(body, { origin: 'https://other.example' }, direct.publishableKey)).body.error.code,
    ).toBe('origin_not_allowed');
    expect((await post(body, { origin: SHOP_ORIGIN })).status).toBe(403);
  });
});
