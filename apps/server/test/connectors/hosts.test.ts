import pino from 'pino';
import { afterEach, expect, test, vi } from 'vitest';
import { adyenClient } from '../../src/connectors/adyen/client.ts';
import { stripeClient } from '../../src/connectors/stripe/client.ts';
import { send } from '../../src/connectors/transport.ts';

// The transport and fetch are replaced, so the real addresses are read and never called.
vi.mock('../../src/connectors/transport.ts', async (original) => ({
  ...(await original()),
  send: vi.fn(async () => ({ status: 200, headers: new Headers(), text: '{}' })),
}));
vi.stubGlobal('fetch', () => Promise.reject(new Error('This file must not use the network.')));
afterEach(() => vi.mocked(send).mockClear());

const account = { name: 'a', apiKey: 'key', webhookSecrets: [], settings: { livePrefix: '17a-Shop' } };
const { signal } = new AbortController();
const called = () => vi.mocked(send).mock.calls.map(([url]) => url);

test.for([
  ['test', 'https://checkout-test.adyen.com/v72/payments/details'],
  ['live', 'https://17a-Shop-checkout-live.adyenpayments.com/checkout/v72/payments/details'],
] as const)("Adyen's address in %s mode", async ([mode, url]) => {
  const { PaymentsApi } = adyenClient({ ...account, mode }, pino({ enabled: false }), signal);
  await PaymentsApi.paymentsDetails({ details: {} }, { idempotencyKey: 'k' });
  expect(called()).toEqual([url]);
});

test("Stripe's address", async () => {
  await stripeClient({ ...account, mode: 'live' }, signal).refunds.list({ limit: 1 });
  expect(called()).toEqual(['https://api.stripe.com/v1/refunds?limit=1']);
});
