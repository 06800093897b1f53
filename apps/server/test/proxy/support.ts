import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { getMerchant } from '../../src/merchants/merchants.ts';
import { addRoute } from '../../src/proxy/routes/add-route.ts';
import type { RouteOptions } from '../../src/proxy/routes/options.ts';
import { spendToken } from '../../src/tokens/spend.ts';
import { type Answer, recordingServer } from '../support/recording-server.ts';
import type { TestService } from '../support/service.ts';

export const JSON_TYPE = 'application/json';
export const XML_TYPE = 'application/xml';
export const FORM_TYPE = 'application/x-www-form-urlencoded';

interface Extra {
  path?: string;
  method?: string;
  headers?: Record<string, string>;
}

export const scopeOf = async (t: TestService) => ({
  merchant: await getMerchant(t.service.store.db, t.merchant.id),
  mode: 'test' as const,
  actor: 'test',
});

/** Unlike fetch, this sends the path and the headers exactly as given. */
async function call(origin: string, path: string, method: string, headers: object, body: string | Buffer) {
  const [reply] = (await once(
    request(origin, { path, method, headers: { ...headers }, agent: false }).end(body),
    'response',
  )) as [IncomingMessage];
  const bytes = await buffer(reply);
  const text = bytes.toString();
  const own = reply.headers['cardframe-proxy-error'];
  return {
    status: reply.statusCode,
    headers: reply.headers,
    bytes,
    text,
    error: own && text ? JSON.parse(text).error : undefined,
  };
}

async function route(
  t: TestService,
  direction: 'outbound' | 'inbound',
  options: RouteOptions,
  answer?: Answer,
) {
  const upstream = await recordingServer(answer);
  const name = `r${crypto.randomUUID().replace(/\d/g, 'x')}`;
  const url = upstream.url + (options[direction] ?? '/api');
  const { key } = await addRoute(t.service, await scopeOf(t), name, { ...options, [direction]: url });
  const base = `/v1/${direction === 'outbound' ? 'proxy' : 'inbound'}/${name}`;
  const credentials =
    direction === 'outbound'
      ? { authorization: `Bearer ${t.merchant.secretKey}` }
      : key && { 'cardframe-route-key': key };
  return {
    ...upstream,
    name,
    key,
    base,
    /** The last request that got through. */
    last: () => upstream.requests.at(-1)!,
    send: (body: string | Buffer, type = JSON_TYPE, { path = '', method = 'POST', headers }: Extra = {}) =>
      call(
        t.origin,
        base + path,
        method,
        { ...credentials, ...(type && { 'content-type': type }), ...headers },
        body,
      ),
  };
}

/** A new route to a new loopback server. `options.outbound` and `options.inbound` are paths on that server. */
export const outboundRoute = (t: TestService, options: RouteOptions = {}, answer?: Answer) =>
  route(t, 'outbound', options, answer);
export const inboundRoute = (t: TestService, options: RouteOptions, answer?: Answer) =>
  route(t, 'inbound', options, answer);

export const IDS = /(?:tok|pm|sec)_[a-z]+/g;

/** The card behind each token in `text`, in order. It spends them. */
export async function cardsIn(t: TestService, text: string) {
  const scope = await scopeOf(t);
  const cards = [];
  for (const token of new Set(text.match(/tok_[a-z]+/g))) {
    const { instrument } = await t.service.store.transaction((trx) =>
      spendToken(t.service, trx, scope, token, 'test'),
    );
    cards.push(instrument.type === 'card' ? instrument.card : undefined);
  }
  return cards;
}

export async function storeSecret(t: TestService, value: string): Promise<string> {
  return (await t.api('POST', '/v1/secrets', { value })).body.id;
}

export async function tokenOf(t: TestService, body: object): Promise<string> {
  return (await t.request('POST', '/v1/tokens', t.merchant.publishableKey, body)).body.id;
}

export async function auditOf(t: TestService, trace: unknown) {
  const rows = await t.service.store.db
    .selectFrom('auditLog')
    .selectAll()
    .where('detail', 'like', `%${trace}%`)
    .orderBy('id')
    .execute();
  return rows.map(({ action, detail }) => ({ action, ...JSON.parse(detail!) }));
}
