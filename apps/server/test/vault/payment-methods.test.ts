import { expect, test } from 'vitest';
import { spendToken } from '../../src/tokens/spend.ts';
import { openPaymentMethod } from '../../src/vault/payment-methods.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';
import { storedBytes } from '../support/stored-bytes.ts';

const t = await serviceForFile();
const { db, transaction } = t.service.store;
const caller = await t.service.findCaller(t.merchant.secretKey);
const tokenFor = (body) => t.request('POST', '/v1/tokens', t.merchant.publishableKey, body);
const open = async (id) =>
  (await transaction((trx) => openPaymentMethod(t.service, trx, caller, id, 'test'))).instrument;

async function save(card = {}, extra = {}, merchant = t.merchant) {
  const token = await t.tokenize(card, merchant.publishableKey);
  return (await t.request('POST', '/v1/payment-methods', merchant.secretKey, { token, ...extra })).body;
}

test('a saved card reads back, has no security code, and each decryption is audited', async () => {
  const saved = await save({ name: '  A  Shopper ' }, { metadata: { plan: "'; drop table--" } });
  expect(saved).toMatchObject({
    type: 'card',
    card: { brand: 'visa', last4: '4242' },
    customer: null,
    metadata: { plan: "'; drop table--" },
  });
  expect((await t.api('GET', `/v1/payment-methods/${saved.id}`)).body).toEqual(saved);
  const { card } = await open(saved.id);
  expect(card).toMatchObject({ number: VISA.number, name: 'A Shopper' });
  expect(card.cvv).toBeUndefined();
  const entries = await db
    .selectFrom('auditLog')
    .select(['action', 'actor'])
    .where('subject', '=', saved.id)
    .execute();
  expect(entries).toEqual([{ action: 'payment_method.decrypt', actor: caller.actor }]);
});

test('a fingerprint finds duplicates, and differs between merchants', async () => {
  const number = '5555555555554444';
  const [first, second] = [await save({ number }), await save({ number, expMonth: 1 })];
  const found = await t.api('GET', `/v1/payment-methods?fingerprint=${first.fingerprint}`);
  expect(found.body.data.map(({ id }) => id)).toEqual([second.id, first.id]);
  expect((await save({ number }, {}, await t.addMerchant())).fingerprint).not.toBe(first.fingerprint);
});

test('a new expiry is checked, and is what pays from then on', async () => {
  const { id } = await save({}, { metadata: { a: '1' } });
  const patch = (body) => t.api('PATCH', `/v1/payment-methods/${id}`, body);
  expect((await patch({ card: { expYear: 2001 } })).body.error).toMatchObject({
    code: 'invalid_card',
    field: 'card.expYear',
  });
  expect((await patch({ card: { expMonth: 7 } })).body).toMatchObject({
    card: { expMonth: 7, expYear: VISA.expYear },
    metadata: { a: '1' },
  });
  expect((await patch({ metadata: { b: '2' } })).body.metadata).toEqual({ b: '2' });
  expect((await open(id)).card.expMonth).toBe(7);
});

test("a customer's cards page newest first, with none missed or repeated", async () => {
  const customer = (await t.api('POST', '/v1/customers', { email: ' shopper@shop.example ' })).body;
  expect(customer.email).toBe('shopper@shop.example');
  const ids = [];
  for (let count = 0; count < 5; count++) ids.unshift((await save({}, { customer: customer.id })).id);
  const pages = [];
  for (let cursor = ''; cursor !== null;) {
    const { body } = await t.api(
      'GET',
      `/v1/payment-methods?customer=${customer.id}&limit=2${cursor && `&cursor=${cursor}`}`,
    );
    pages.push(body.data.map(({ id }) => id));
    cursor = body.nextCursor;
  }
  expect(pages).toEqual([ids.slice(0, 2), ids.slice(2, 4), ids.slice(4)]);
  expect(
    (await t.api('PATCH', `/v1/customers/${customer.id}`, { name: 'Acme', email: null })).body,
  ).toMatchObject({ name: 'Acme', email: null });
});

test.each(['payment-methods', 'customers'])(
  'deleting from /v1/%s leaves no ciphertext or fingerprint',
  async (path) => {
    const customer = (await t.api('POST', '/v1/customers')).body.id;
    const { id, fingerprint } = await save({ number: '6011111111111117' }, { customer });
    const { sealed } = await db
      .selectFrom('paymentMethods')
      .select('sealed')
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
    expect((await storedBytes(t)).includes(sealed)).toBe(true);
    expect((await t.api('DELETE', `/v1/${path}/${path === 'customers' ? customer : id}`)).body.deleted).toBe(
      true,
    );
    const stored = await storedBytes(t);
    expect([stored.includes(sealed), stored.includes(fingerprint)]).toEqual([false, false]);
    expect((await t.api('GET', `/v1/payment-methods/${id}`)).status).toBe(404);
  },
);

test("a saved card's code is asked for at that card's length", async () => {
  const { id } = await save({ number: '378282246310005', cvv: '1234' });
  expect(
    (await t.request('GET', `/v1/payment-methods/${id}/security-code`, t.merchant.publishableKey)).body,
  ).toEqual({ brand: 'american-express' });
  expect((await tokenFor({ type: 'cvv', paymentMethod: id, cvv: '123' })).body.error.field).toBe('cvv');
  const token = (await tokenFor({ type: 'cvv', paymentMethod: id, cvv: '9876' })).body.id;
  expect((await t.api('POST', '/v1/payment-methods', { token })).body.error.code).toBe('wrong_token_type');
  const spent = await transaction((trx) => spendToken(t.service, trx, caller, token, 'test'));
  expect(spent).toMatchObject({
    instrument: { card: { number: '378282246310005', cvv: '9876' } },
    paymentMethod: { id },
  });
});

test.each([
  [
    { routingNumber: '011000015', accountNumber: '000123456789' },
    { routingNumber: '011000015', accountNumber: '000123456789' },
    '6789',
  ],
  [{ iban: 'de89 3704 0044 0532 0130 00' }, { iban: 'DE89370400440532013000', country: 'DE' }, '3000'],
])('the bank account %j is saved whole, with its consent', async (bankAccount, clean, last4) => {
  const token = (await tokenFor({ type: 'bank_account', bankAccount, consent: { text: 'I agree.' } })).body
    .id;
  const saved = (await t.api('POST', '/v1/payment-methods', { token })).body;
  expect(saved).toMatchObject({ type: 'bank_account', bankAccount: { last4 } });
  expect(await open(saved.id)).toMatchObject({
    bankAccount: clean,
    consent: { text: 'I agree.', ip: '127.0.0.1' },
  });
});

test('a bad routing number is refused by name', async () => {
  const { body } = await tokenFor({
    type: 'bank_account',
    bankAccount: { routingNumber: '011000016', accountNumber: '123456' },
  });
  expect(body.error).toMatchObject({ code: 'invalid_bank_account', field: 'bankAccount.routingNumber' });
});
