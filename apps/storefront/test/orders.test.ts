import { testCards } from '@cardframe/testing';
import { expect, test } from 'vitest';
import { serviceForFile } from '../../../packages/node/test/support/service.ts';
import { Cardframe } from '@cardframe/node';
import { Order } from '../src/server/order.ts';
import { html } from '../src/server/pages/html.ts';

const { service, client, tokenize } = await serviceForFile();
const MUG_AND_VASE = 4250;

async function visit() {
  const cookie = (await fetch(service.storefront)).headers.get('set-cookie').split(';')[0];
  const send = (path: string, body?: object, headers = {}) =>
    fetch(service.storefront + path, {
      headers: { cookie, accept: 'application/json', 'content-type': 'application/json', ...headers },
      ...(body && { method: 'POST', body: JSON.stringify({ way: '/', ...body }) }),
    });
  const changeCart = async (change = {}) => (await send('/cart', change)).json();
  const { order } = await changeCart();
  return {
    order,
    send,
    changeCart,
    pay: async (token, more = {}) =>
      (await send('/pay', { order, total: MUG_AND_VASE, cardframeToken: token.id, ...more })).json(),
    payments: async () =>
      (await client.payments.list({ limit: 100 })).data.filter(({ description }) =>
        description.includes(order),
      ),
  };
}

test('the server sets the price, and refuses a total that the shopper did not see', async () => {
  const { pay, payments, changeCart } = await visit();
  expect(await pay(await tokenize(), { total: 1 })).toMatchObject({ next: 'retry' });
  await changeCart({ add: 'teapot', price: 1 });
  expect((await pay(await tokenize())).message).toContain('now comes to €100.50');
  await pay(await tokenize(), { total: 10_050, amount: 1, currency: 'JPY' });
  expect(await payments()).toMatchObject([{ amount: 10_050, currency: 'EUR', status: 'succeeded' }]);
});

test('an empty cart is not charged, and a quantity never goes below zero', async () => {
  const { pay, payments, changeCart } = await visit();
  for (const remove of ['mug', 'vase', 'teapot']) await changeCart({ remove });
  expect((await pay(await tokenize(), { total: 0 })).message).toBe('Your cart is empty.');
  expect(await payments()).toEqual([]);
});

test('an order is paid once, however many tokens arrive for it', async () => {
  const { order, pay, payments } = await visit();
  const tokens = await Promise.all([tokenize(), tokenize(), tokenize()]);
  const outcomes = await Promise.all([...tokens, ...tokens].map((token) => pay(token)));
  expect(new Set(outcomes.map(({ url }) => url))).toEqual(new Set([`/orders/${order}`]));
  expect(await payments()).toHaveLength(1);
});

test('a challenge left open is cancelled before another card is charged', async () => {
  const { order, send, pay, payments } = await visit();
  expect((await pay(await tokenize(testCards.challenge))).next).toBe('authenticate');
  const claimed = await send(`/orders/${order}/outcome?status=succeeded`);
  expect((await claimed.json()).next).toBe('authenticate');
  await pay(await tokenize());
  expect((await payments()).map(({ status }) => status)).toEqual(['succeeded', 'cancelled']);
});

test('a payment whose every reply was lost is found again, not made again', async () => {
  let losing = true;
  const order = new Order(
    Cardframe({
      key: service.secretKey,
      origin: service.origin,
      retries: 0,
      async fetch(...args) {
        const reply = await fetch(...args);
        if (losing) throw new Error('The connection broke.');
        return reply;
      },
    }),
  );
  const [first, second] = [(await tokenize()).id, (await tokenize()).id];
  const pay = (token: string) => order.pay({ token, total: MUG_AND_VASE, way: '/' });
  for (const token of [first, second]) await expect(pay(token)).rejects.toMatchObject({ retryable: true });
  losing = false;
  expect(await pay(second)).toMatchObject({ token: first, payment: { status: 'succeeded' } });
  expect((await client.tokens.get(second)).status).toBe('active');
});

test("a visitor cannot read another's order, or use or remove another's saved card", async () => {
  const [owner, other] = [await visit(), await visit()];
  await owner.pay(await tokenize(), { save: true });
  const [{ paymentMethod }] = await owner.payments();
  expect((await other.send(`/orders/${owner.order}`)).status).toBe(404);

  const code = await fetch(`${service.origin}/v1/tokens`, {
    method: 'POST',
    headers: { authorization: `Bearer ${service.publishableKey}`, 'content-type': 'application/json' },
    body: JSON.stringify({ type: 'cvv', paymentMethod, cvv: '123' }),
  });
  expect((await other.pay(await code.json())).message).toContain('not in your wallet');
  await other.send('/cards/remove', { card: paymentMethod });
  expect((await client.paymentMethods.get(paymentMethod)).id).toBe(paymentMethod);
});

test('refuses bad requests, and posts from other pages', async () => {
  const { send } = await visit();
  expect((await send('/cart', { add: 'yacht' })).status).toBe(400);
  expect((await send('/cart', { way: 'https://elsewhere.example' })).status).toBe(400);
  expect((await send('/cart', { add: 'mug' }, { origin: service.origin })).status).toBe(403);
  expect((await send('/assets/..%2Fserver%2Fmain.js')).status).toBe(404);
});

test('text stays text in a page', () => {
  const inner = html`<i>${'<b a="&">'}</i>`;
  expect(html`${[inner]}${false}${0}`.text).toBe('<i>&#60;b a=&#34;&#38;&#34;&#62;</i>0');
});
