import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';
import { paymentsOn } from './support.ts';

const node = await serviceForFile();
const { api, request, merchant, bank } = node;
const { pay, read, after } = paymentsOn(node);
const charge = async (order: object) =>
  (await api('POST', '/v1/payments', { amount: 900, currency: 'EUR', ...order })).body;
const tokenOf = async (content: object) =>
  (await request('POST', '/v1/tokens', merchant.publishableKey, content, { 'user-agent': 'Shopper' })).body
    .id;

test('a card saved while paying carries its mandate and first transaction id into every later payment', async () => {
  const customer = (await api('POST', '/v1/customers', {})).body.id;
  const mandate = { text: 'Charge me monthly.', reference: 'M-1' };
  const first = await pay(VISA.number, { save: true, customer, usage: 'recurring', mandate });
  const { paymentMethod } = first;
  expect(bank.entry(first.id)?.storedCredential).toMatchObject({
    sequence: 'first',
    initiator: 'shopper',
    usage: 'recurring',
  });
  expect((await api('GET', `/v1/payment-methods?customer=${customer}`)).body.data).toMatchObject([
    { id: paymentMethod },
  ]);

  for (const usage of [undefined, 'instalment', 'unscheduled']) {
    const later = await charge({ paymentMethod, initiator: 'merchant', usage });
    expect(later).toMatchObject({
      status: 'succeeded',
      customer,
      mandate: first.mandate,
      outcome: { cvv: 'not_checked' },
    });
    expect(bank.entry(later.id)?.storedCredential).toEqual({
      sequence: 'subsequent',
      initiator: 'merchant',
      usage: usage ?? 'recurring',
      networkTransactionId: first.outcome.networkTransactionId,
      mandateReference: 'M-1',
    });
  }
  expect((await api('GET', `/v1/payments?paymentMethod=${paymentMethod}`)).body.data).toHaveLength(4);
});

test('a declined card is not saved, and nothing of it is left', async () => {
  expect((await pay('4000000000000002', { save: true })).paymentMethod).toBeUndefined();
  expect(await node.service.store.db.selectFrom('instrumentsToSave').selectAll().execute()).toEqual([]);
});

describe('a card saved without paying', () => {
  const save = async (number = VISA.number) =>
    (await api('POST', '/v1/payment-methods', { token: await node.tokenize({ number }) })).body.id;

  test('takes its transaction id from its first payment', async () => {
    const paymentMethod = await save();
    const [first, second] = [await charge({ paymentMethod }), await charge({ paymentMethod })];
    expect(bank.entry(first.id)?.storedCredential?.sequence).toBe('first');
    expect(bank.entry(second.id)?.storedCredential?.networkTransactionId).toBe(
      first.outcome.networkTransactionId,
    );
  });

  test('pays with a token of its code, which fits no other card', async () => {
    const paymentMethod = await save();
    const token = await tokenOf({ type: 'cvv', paymentMethod, cvv: '321' });
    expect((await charge({ token, paymentMethod: await save() })).error.field).toBe('paymentMethod');
    expect(await charge({ token })).toMatchObject({
      status: 'succeeded',
      paymentMethod,
      outcome: { cvv: 'match' },
    });
  });

  test('is challenged only when the shopper is there', async () => {
    const paymentMethod = await save('4000000000003220');
    expect((await charge({ paymentMethod })).status).toBe('requires_action');
    expect((await charge({ paymentMethod, initiator: 'merchant' })).status).toBe('succeeded');
  });

  test('cannot pay once it is deleted', async () => {
    const paymentMethod = await save();
    await api('DELETE', `/v1/payment-methods/${paymentMethod}`);
    expect((await charge({ paymentMethod })).error).toMatchObject({
      code: 'not_found',
      field: 'paymentMethod',
    });
  });
});

describe('a bank debit', () => {
  const consent = { text: 'You may debit my account.' };
  const account = (iban: string, rest = {}) =>
    tokenOf({ type: 'bank_account', bankAccount: { iban }, ...rest });
  const IBAN = 'DE89370400440532013000';

  test('is processing first, records the consent, and can be saved and debited again', async () => {
    const debit = await charge({ token: await account(IBAN, { consent }), save: true });
    const mandate = { ...consent, ip: '127.0.0.1', userAgent: 'Shopper' };
    expect(debit).toMatchObject({ status: 'processing', bankAccount: { last4: '3000' }, mandate });
    await after(10 * SECOND);
    const { status, paymentMethod } = await read(debit.id);
    expect(status).toBe('succeeded');
    expect(await charge({ paymentMethod, initiator: 'merchant' })).toMatchObject({
      status: 'processing',
      mandate,
    });
  });

  test('can come back unpaid', async () => {
    const { id } = await charge({ token: await account('DE62370400440532013001', { consent }) });
    await after(10 * SECOND);
    expect((await read(id)).failure.code).toBe('debit_returned');
  });

  test('needs consent, and cannot be held', async () => {
    const token = await account(IBAN);
    expect((await charge({ token })).error.code).toBe('consent_required');
    expect((await charge({ token, mandate: consent, capture: false })).error.code).toBe(
      'unsupported_payment',
    );
    expect((await charge({ token, mandate: consent })).mandate.text).toBe(consent.text);
  });

  test('is not saved for a customer who was erased meanwhile', async () => {
    const customer = (await api('POST', '/v1/customers', {})).body.id;
    const { id } = await charge({ token: await account(IBAN, { consent }), save: true, customer });
    await api('DELETE', `/v1/customers/${customer}`);
    await after(10 * SECOND);
    const { status, paymentMethod } = await read(id);
    expect([status, paymentMethod]).toEqual(['succeeded', undefined]);
  });
});
