import { buffer } from 'node:stream/consumers';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { verifyWebhook } from '../src/index.ts';
import { serve, serviceForFile } from './support/service.ts';

const { client, tokenize } = await serviceForFile();
const PATIENCE = 30_000;

afterEach(() => vi.useRealTimers());

async function deliveredPayment() {
  const received = [];
  const url = await serve(async (request, response) => {
    received.push({ body: await buffer(request), headers: request.headers });
    response.end();
  });
  const endpoint = await client.webhookEndpoints.create({ url, events: ['payment.succeeded'] });
  onTestFinished(() => client.webhookEndpoints.delete(endpoint.id));
  const token = (await tokenize()).id;
  const payment = await client.payments.create({ amount: 500, currency: 'EUR', token, description: 'Thé' });
  return { endpoint, payment, received, ...(await vi.waitUntil(() => received[0], PATIENCE)) };
}

test("verifies the service's webhook, as any framework hands it over", async () => {
  const { endpoint, payment, body, headers } = await deliveredPayment();
  const event = verifyWebhook(body, headers, endpoint.secret);
  expect(event).toMatchObject({ type: 'payment.succeeded', data: { id: payment.id, description: 'Thé' } });
  expect(verifyWebhook(body.toString(), new Headers(headers), `${endpoint.secret}\n`)).toEqual(event);
  expect(() => verifyWebhook(event, headers, endpoint.secret)).toThrow('Pass the raw body');
  for (const secret of [undefined, '']) expect(() => verifyWebhook(body, headers, secret)).toThrow('whsec_');
});

test('refuses a changed body, missing headers, another secret and an old delivery', async () => {
  const { endpoint, body, headers } = await deliveredPayment();
  const { secret } = await client.webhookEndpoints.rollSecret(endpoint.id);
  const refused = expect.objectContaining({ code: 'invalid_webhook' });
  expect(() => verifyWebhook(`${body}`.replace(':500', ':900'), headers, endpoint.secret)).toThrow(refused);
  expect(() => verifyWebhook(body, {}, endpoint.secret)).toThrow(refused);
  expect(() => verifyWebhook(body, headers, secret)).toThrow(refused);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 6 * 60_000 });
  expect(() => verifyWebhook(body, headers, endpoint.secret)).toThrow(/too old/);
});

test('lists deliveries and sends one again', async () => {
  const { endpoint, received, headers } = await deliveredPayment();
  const delivered = () => client.webhookEndpoints.listDeliveries(endpoint.id, { status: 'delivered' });
  const delivery = await vi.waitUntil(async () => (await delivered()).data[0], PATIENCE);
  await client.webhookEndpoints.retryDelivery(endpoint.id, delivery.id);
  const again = await vi.waitUntil(() => received[1], PATIENCE);
  expect(again.headers['webhook-id']).toBe(headers['webhook-id']);
});
