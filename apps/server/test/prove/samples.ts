import { createHmac } from 'node:crypto';
import { addAccount } from '../../src/connectors/accounts/changes.ts';
import { getMerchant } from '../../src/merchants/merchants.ts';
import { addRoute } from '../../src/proxy/routes/add-route.ts';
import { SHOP_ORIGIN, type TestService, VISA } from '../support/service.ts';
import type { Operation } from './operations.ts';

/** The number of every card that the samples vault. */
export const VAULTED = { ...VISA, number: '5555555555554444' };
const WEBHOOK_SECRET = 'whsec_sample';

export type Shop = Awaited<ReturnType<typeof openShop>>;
export type Sample = Awaited<ReturnType<typeof sampleOf>>;

/** A new merchant that can make one of anything. All its outgoing calls go to `upstream`, a server of the test. */
export async function openShop(t: TestService, upstream: string) {
  const merchant = await t.addMerchant();
  const scope = async () => ({
    merchant: await getMerchant(t.service.store.db, merchant.id),
    mode: 'test' as const,
    actor: 'test',
  });
  const ids: string[] = [];
  async function post(path: string, body: object, key = merchant.secretKey): Promise<string> {
    const reply = await t.request('POST', path, key, body);
    if (reply.status !== 201) throw new Error(`POST ${path} failed: ${reply.text}`);
    ids.push(reply.body.id);
    return reply.body.id;
  }
  async function route(options: object) {
    const name = `r${merchant.id.slice(4)}${ids.push('a route')}`;
    return { name, key: (await addRoute(t.service, await scope(), name, options)).key };
  }
  const token = () => post('/v1/tokens', { type: 'card', card: VAULTED }, merchant.publishableKey);
  const payment = async (order = {}) =>
    post('/v1/payments', { amount: 900, currency: 'EUR', token: await token(), ...order });
  return {
    ...merchant,
    /** Of all that it has made. */
    ids,
    upstream,
    token,
    payment,
    route,
    session: () => post('/v1/sessions', { origin: SHOP_ORIGIN }),
    customer: () => post('/v1/customers', { name: 'A shopper' }),
    paymentMethod: async () => post('/v1/payment-methods', { token: await token() }),
    secretToken: () =>
      post('/v1/tokens', { type: 'secret', secret: { value: VAULTED.number } }, merchant.publishableKey),
    secret: () => post('/v1/secrets', { value: VAULTED.number }),
    async endpoint() {
      const id = await post('/v1/webhook-endpoints', { url: upstream });
      await payment();
      return {
        id,
        delivery: (await t.request('GET', `/v1/webhook-endpoints/${id}/deliveries`, merchant.secretKey)).body
          .data[0].id,
      };
    },
    async stripeAccount() {
      const secrets = { apiKey: 'sk_test_sample', webhookSecret: WEBHOOK_SECRET };
      await addAccount(t.service, await scope(), {
        processor: 'stripe',
        name: 'stripe',
        secrets,
        settings: { apiUrl: upstream },
        standby: true,
      });
      return { merchant: merchant.id, mode: 'test', name: 'stripe' };
    },
    script: async () => (await t.request('GET', '/v1/manifest.json')).body.script.url.split('/').at(-2),
  };
}

/** What fills a path's parameters, by its collection. */
const PARAMETERS = {
  tokens: async (shop: Shop) => ({ id: await shop.token() }),
  customers: async (shop: Shop) => ({ id: await shop.customer() }),
  'payment-methods': async (shop: Shop) => ({ id: await shop.paymentMethod() }),
  secrets: async (shop: Shop) => ({ id: await shop.secret() }),
  payments: async (shop: Shop, path: string) => ({
    id: await shop.payment({ capture: !/capture|cancel/.test(path) }),
  }),
  'webhook-endpoints': (shop: Shop) => shop.endpoint(),
  'processor-webhooks': (shop: Shop) => shop.stripeAccount(),
  scripts: async (shop: Shop) => ({ id: await shop.script() }),
  proxy: async (shop: Shop) => ({
    route: (await shop.route({ outbound: shop.upstream })).name,
    '*': 'charges',
  }),
  async inbound(shop: Shop) {
    const { name, key } = await shop.route({
      inbound: shop.upstream,
      number: ['$.card.number'],
      cvv: ['$.card.cvv'],
    });
    return { route: name, '*': 'bookings', routeKey: key };
  },
};

const order = { amount: 900, currency: 'EUR' };

/** Good bodies, by route or by collection: one for each way of naming another object. Other routes get `{}`. */
const BODIES: Record<string, ((shop: Shop) => Promise<object>)[]> = {
  'POST /v1/tokens': [
    async () => ({ type: 'card', card: VAULTED }),
    async () => ({ type: 'bank_account', bankAccount: { iban: 'DE89370400440532013000' } }),
    async (shop) => ({
      type: 'secret',
      secret: { value: 'x' },
      session: await shop.session(),
      pageOrigin: SHOP_ORIGIN,
    }),
    async (shop) => ({ type: 'cvv', cvv: '123', paymentMethod: await shop.paymentMethod() }),
  ],
  'POST /v1/sessions': [async () => ({ origin: SHOP_ORIGIN })],
  'POST /v1/payments': [
    async (shop) => ({ ...order, token: await shop.token(), customer: await shop.customer() }),
    async (shop) => ({ ...order, paymentMethod: await shop.paymentMethod() }),
  ],
  'POST /v1/payment-methods': [
    async (shop) => ({ token: await shop.token(), customer: await shop.customer() }),
  ],
  'PATCH /v1/payment-methods/{id}': [async (shop) => ({ customer: await shop.customer() })],
  'POST /v1/secrets': [async () => ({ value: 'x' }), async (shop) => ({ token: await shop.secretToken() })],
  'POST /v1/webhook-endpoints': [async (shop) => ({ url: shop.upstream })],
  'processor-webhooks': [
    async () => ({
      id: 'evt_1',
      object: 'event',
      type: 'payment_intent.succeeded',
      livemode: false,
      data: { object: { id: 'pi_1', object: 'payment_intent', status: 'succeeded', metadata: {} } },
    }),
  ],
  proxy: [async (shop) => ({ pan: `{{${await shop.token()}.card.number}}` })],
  inbound: [async () => ({ card: VAULTED })],
};

const collectionOf = ({ path }: Operation) => path.split('/')[2];
const bodiesOf = (operation: Operation) =>
  /^(POST|PUT|PATCH)$/.test(operation.method)
    ? (BODIES[operation.name] ?? BODIES[collectionOf(operation)] ?? [async () => ({})])
    : [async () => undefined];

/** Each operation once for each of its good bodies. */
export function withVariants(operations: Operation[]) {
  return operations.flatMap((operation) =>
    bodiesOf(operation).map((_, variant) => ({ ...operation, variant })),
  );
}

/** A request that succeeds for this shop. `send` takes changes to it. */
export async function sampleOf(t: TestService, shop: Shop, operation: Operation & { variant: number }) {
  const collection = collectionOf(operation);
  if (operation.path.includes('{') && !PARAMETERS[collection])
    throw new Error(`Say in samples.ts what fills the path of ${operation.name}.`);
  const parameters = operation.path.includes('{') ? await PARAMETERS[collection](shop, operation.path) : {};
  const goodBody = await bodiesOf(operation)[operation.variant](shop);

  function send(
    changes: { key?: string; body?: unknown; parameters?: object; query?: string; headers?: object } = {},
  ) {
    const { key, body, query = '', headers } = { key: shop[operation.key], body: goodBody, ...changes };
    const path = operation.path.replace(
      /{(.+?)}/g,
      (_, name) => ({ ...parameters, ...changes.parameters })[name],
    );
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    return t.request(operation.method, path + query, key, text, {
      ...(parameters.routeKey && { 'cardframe-route-key': parameters.routeKey }),
      // Signed after the change, so that a bad body gets past the signature.
      ...(collection === 'processor-webhooks' && { 'stripe-signature': stripeSignature(text) }),
      ...headers,
    });
  }
  return { body: goodBody, send };
}

function stripeSignature(text = '') {
  const time = Math.floor(Date.now() / 1000);
  return `t=${time},v1=${createHmac('sha256', WEBHOOK_SECRET).update(`${time}.${text}`).digest('hex')}`;
}
