import { describe, expect, test } from 'vitest';
import { currencyDecimals } from '../../src/payments/currencies.ts';
import { DAY } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { SHOP_ORIGIN, VISA } from '../support/service.ts';
import { paymentsOn } from './support.ts';

const node = await serviceForFile();
const { api, request, tokenize, merchant, bank } = node;
const { pay, read } = paymentsOn(node);
const order = { amount: 1000, currency: 'EUR' };

test('a token pays once, and the payment keeps what it was given', async () => {
  const token = await tokenize();
  const billing = {
    name: 'Zoë',
    email: 'zoe@shop.example',
    address: { line1: '1 Rue Haute', postalCode: '1000', country: 'be' },
  };
  const extra = { description: 'Two <b>mugs</b>', metadata: { order: '17' }, billing };
  const { status, body } = await api('POST', '/v1/payments', {
    amount: 1000,
    currency: 'eur',
    token,
    ...extra,
  });

  expect(status).toBe(201);
  expect(body).toMatchObject({
    ...extra,
    billing: { ...billing, address: { country: 'BE' } },
    status: 'succeeded',
    currency: 'EUR',
    amountCaptured: 1000,
    card: { brand: 'visa', last4: '4242' },
    outcome: { avs: 'match', cvv: 'match' },
  });
  expect(await read(body.id)).toEqual(body);
  expect(bank.entry(body.id)).toMatchObject({ captured: 1000, currency: 'EUR' });
  expect((await api('POST', '/v1/payments', { ...order, token })).body.error.code).toBe('token_used');
});

test.each([
  ['4000000000000002', 'card_declined', '05'],
  ['4000000000009995', 'insufficient_funds', '51'],
  ['4000000000000069', 'expired_card', '54'],
  ['4000000000000127', 'incorrect_cvv', 'N7'],
])('%s is a payment that failed with %s', async (number, code, declineCode) => {
  const payment = await pay(number);
  expect(payment).toMatchObject({ status: 'failed', amountCaptured: 0, failure: { code, declineCode } });
  expect(payment.outcome.cvv).toBe(code === 'incorrect_cvv' ? 'mismatch' : 'match');
});

test('the postal code typed with the card is checked', async () => {
  const token = await tokenize({ postalCode: '00000' });
  expect((await api('POST', '/v1/payments', { ...order, token })).body.outcome.avs).toBe('mismatch');
});

test('a zero amount checks the card and takes nothing', async () => {
  expect(await pay(VISA.number, { amount: 0, capture: false })).toMatchObject({
    status: 'succeeded',
    amountRefundable: 0,
  });
  expect((await pay('4000000000000002', { amount: 0 })).status).toBe('failed');
});

test('minor units follow ISO 4217, not what people write', () => {
  expect(['JPY', 'EUR', 'KWD', 'IDR', 'IQD', 'ISK', 'XAU'].map(currencyDecimals)).toEqual([
    0,
    2,
    3,
    2,
    3,
    0,
    undefined,
  ]);
});

test.each([
  [{ amount: 10.5 }, 'amount'],
  [{ amount: -1 }, 'amount'],
  [{ currency: 'ABC' }, 'currency'],
  [{ returnUrl: 'javascript:alert(1)' }, 'returnUrl'],
  [{ customer: 'cus_nobody' }, 'customer'],
  [{ initiator: 'merchant' }, 'initiator'],
  [{ paymentMethod: 'pm_other' }, 'paymentMethod'],
])('%j is refused by name, and the token is still good', async (bad, field) => {
  const token = await tokenize();
  expect((await api('POST', '/v1/payments', { ...order, token, ...bad })).body.error.field).toBe(field);
  expect((await api('POST', '/v1/payments', { ...order, token })).body.status).toBe('succeeded');
});

test.each([
  { type: 'card', card: { number: VISA.number } },
  { type: 'secret', secret: { value: 'hunter' } },
])('a token of %j cannot pay', async (content) => {
  const token = (await request('POST', '/v1/tokens', merchant.publishableKey, content)).body.id;
  expect((await api('POST', '/v1/payments', { ...order, token })).body.error.code).toBe('wrong_token_type');
});

test("a session's amount binds the payment", async () => {
  const session = (await api('POST', '/v1/sessions', { origin: SHOP_ORIGIN, ...order })).body.id;
  const content = { type: 'card', card: VISA, session, pageOrigin: SHOP_ORIGIN };
  const token = (await request('POST', '/v1/tokens', merchant.publishableKey, content)).body.id;
  for (const other of [{ amount: 999 }, { currency: 'USD' }])
    expect((await api('POST', '/v1/payments', { ...order, token, ...other })).body.error.code).toBe(
      'amount_mismatch',
    );
  expect((await api('POST', '/v1/payments', { ...order, token })).body.status).toBe('succeeded');
});

test.each(['visa', 'cartes-bancaires'])(
  'the choice of %s on a co-badged card reaches the bank',
  async (network) => {
    const token = await tokenize({ number: '4000002500001001', network });
    const { body } = await api('POST', '/v1/payments', { ...order, token });
    expect([body.outcome.network, bank.entry(body.id)?.report.network]).toEqual([network, network]);
  },
);

test('live keys never reach the test bank', async () => {
  const token = await tokenize({}, merchant.live.publishableKey);
  const reply = await request('POST', '/v1/payments', merchant.live.secretKey, { ...order, token });
  expect(reply.body.error.code).toBe('no_connector');
  expect((await request('GET', `/v1/tokens/${token}`, merchant.live.secretKey)).body.status).toBe('active');
});

test('the same Idempotency-Key gives the same payment, also at once, and refuses another body', async () => {
  const body = { ...order, token: await tokenize() };
  const send = (sent: object) => api('POST', '/v1/payments', sent, { 'idempotency-key': 'order-1' });
  const replies = await Promise.all([send(body), send(body), send(body)]);
  expect(replies.map((reply) => reply.body.status)).toEqual(['succeeded', 'succeeded', 'succeeded']);
  expect(new Set(replies.map((reply) => reply.text)).size).toBe(1);
  expect((await send({ ...body, amount: 2 })).body.error.code).toBe('idempotency_key_reused');
});

test('another merchant, and the other mode, can neither see nor touch a payment', async () => {
  const { id } = await pay(VISA.number, { capture: false });
  for (const key of [(await node.addMerchant()).secretKey, merchant.live.secretKey]) {
    for (const path of ['', '/refunds'])
      expect((await request('GET', `/v1/payments/${id}${path}`, key)).status).toBe(404);
    for (const verb of ['capture', 'cancel', 'refunds'])
      expect((await request('POST', `/v1/payments/${id}/${verb}`, key)).status).toBe(404);
    expect((await request('GET', '/v1/payments', key)).body.data).toEqual([]);
  }
});

describe('lists', () => {
  const ids = async (query: string) =>
    (await api('GET', `/v1/payments?${query}`)).body.data.map(({ id }: { id: string }) => id);

  test('filter by time and status, and page by cursor', async () => {
    const made = [];
    for (const number of [VISA.number, '4000000000000002', VISA.number]) {
      node.advanceClock(DAY);
      made.push(await pay(number));
    }
    const [first, second, third] = made;
    const since = `createdFrom=${first.createdAt}`;
    expect(await ids(`${since}&createdBefore=${third.createdAt}`)).toEqual([second.id, first.id]);
    expect(await ids(`createdFrom=${third.createdAt.slice(0, 10)}`)).toEqual([third.id]);
    expect(
      await ids(`createdFrom=${third.createdAt.replace('Z', '+00:00')}&createdBefore=9999-12-31`),
    ).toEqual([third.id]);
    expect(await ids(`${since}&status=failed`)).toEqual([second.id]);
    const { nextCursor } = (await api('GET', `/v1/payments?${since}&limit=2`)).body;
    expect(await ids(`${since}&cursor=${nextCursor}`)).toEqual([first.id]);
  });

  test('refuse a date that is none', async () => {
    expect((await api('GET', '/v1/payments?createdFrom=2027-02-30')).body.error.field).toBe('createdFrom');
  });
});
