import type { ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { recordingServer } from '../support/recording-server.ts';
import { startService, VISA } from '../support/service.ts';
import { storedBytes } from '../support/stored-bytes.ts';
import { auditOf, JSON_TYPE, outboundRoute } from './support.ts';

const t = await serviceForFile();
const charge = (token: string) => `{"number":"{{${token}.card.number}}"}`;
const statusOf = async (token: string) => (await t.api('GET', `/v1/tokens/${token}`)).body.status;

test('a token is spent by its first use, even among requests that race', async () => {
  const { send, requests } = await outboundRoute(t);
  const token = await t.tokenize();
  const replies = await Promise.all([1, 2, 3, 4].map(() => send(charge(token))));
  expect(replies.map(({ error }) => error?.code ?? 'sent').sort()).toEqual([
    'sent',
    'token_used',
    'token_used',
    'token_used',
  ]);
  expect(requests).toHaveLength(1);
});

test("another merchant's route and token, the other mode and the publishable key are refused", async () => {
  const { send, requests } = await outboundRoute(t);
  const other = await t.addMerchant();
  const withKey = async (key: string) =>
    (await send('{}', JSON_TYPE, { headers: { authorization: `Bearer ${key}` } })).headers[
      'cardframe-proxy-error'
    ];
  expect(await withKey(other.secretKey)).toBe('not_found');
  expect(await withKey(t.merchant.live.secretKey)).toBe('not_found');
  expect(await withKey(t.merchant.publishableKey)).toBe('wrong_key_type');
  expect((await send(charge(await t.tokenize({}, other.publishableKey)))).error.code).toBe('not_found');
  expect(requests).toEqual([]);
});

test('credentials are stored or passed through, and the secret key stays behind', async () => {
  const passing = await outboundRoute(t);
  await passing.send('{}', JSON_TYPE, {
    headers: {
      host: 'other.example',
      'x-forwarded-host': 'other.example',
      range: 'bytes=0-3',
      'x-api-key': 'mine',
    },
  });
  expect(passing.last().headers).toEqual({
    host: `127.0.0.1:${passing.port}`,
    'x-api-key': 'mine',
    'content-type': JSON_TYPE,
    'content-length': '2',
    'accept-encoding': 'identity',
    connection: 'close',
    'cardframe-trace-id': expect.stringMatching(/^req_/),
  });
  const headers = {
    'cardframe-forward-authorization': 'Basic cGFzc2Vk',
    'cardframe-forward-host': 'other.example',
  };
  await passing.send('{}', JSON_TYPE, { headers });
  expect(passing.last().headers).toMatchObject({
    authorization: 'Basic cGFzc2Vk',
    host: `127.0.0.1:${passing.port}`,
  });

  const storing = await outboundRoute(t, { header: ['Authorization: Bearer stored-credential'] });
  await storing.send('{}', JSON_TYPE, { headers });
  expect(storing.last().headers.authorization).toBe('Bearer stored-credential');
  expect((await storedBytes(t)).includes('stored-credential')).toBe(false);
});

test('method, path and query go on as written, below the route', async () => {
  const { send, last } = await outboundRoute(t, { outbound: '/v2/?account=7' });
  for (const method of ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']) {
    expect((await send('', '', { method, path: '/a%2Fb/c.d/@e/?q=..%2f&r' })).status).toBe(200);
    expect(last()).toMatchObject({ method, url: '/v2/a%2Fb/c.d/@e/?account=7&q=..%2f&r' });
  }
  await send('');
  expect(last().url).toBe('/v2/?account=7');
  expect((await send('', '', { path: '?%61ccount=8' })).error.code).toBe('invalid_proxy_path');
  expect((await send('', '', { path: '?n=%7B%7Bpm_a.card.number%7D%7D' })).error.code).toBe(
    'invalid_placeholder',
  );
});

test.each([
  '/..',
  '/../admin',
  '/a/../../admin',
  '/%2e%2e/admin',
  '/.%2E%2fadmin',
  '/%252e%252e/admin',
  '/..;/admin',
  '/..%20/admin',
  '/..\\admin',
  '/a%5c..%5cadmin',
  '/%ef%bc%8e%ef%bc%8e/admin',
  '/%c0%ae%c0%ae/admin',
  '//other.example/',
  '/a%0d%0ab',
  '/a%00',
  '/%252525252e',
])('the path %s is refused', async (path) => {
  const { send, requests } = await outboundRoute(t);
  expect((await send('{}', JSON_TYPE, { path })).status).toBe(400);
  expect(requests).toEqual([]);
});

test('a redirect is handed back, not followed', async () => {
  const other = await recordingServer();
  const { send } = await outboundRoute(t, {}, (response) =>
    response.writeHead(307, { location: other.url }).end(),
  );
  expect((await send(charge(await t.tokenize()))).status).toBe(307);
  expect(other.requests).toEqual([]);
});

test("the upstream's error is told from the proxy's, and both are traced, timed and audited", async () => {
  const { send, last, name } = await outboundRoute(t, {}, (response) =>
    setTimeout(
      () =>
        response.writeHead(502, { 'cardframe-proxy-error': 'forged', 'x-request-id': 'theirs' }).end('down'),
      50,
    ),
  );
  const token = await t.tokenize();
  const theirs = await send(charge(token));
  const trace = theirs.headers['cardframe-trace-id'];
  expect(theirs).toMatchObject({ status: 502, text: 'down', error: undefined });
  expect(theirs.headers).toMatchObject({
    'cardframe-upstream-status': '502',
    'x-request-id': trace,
    'cardframe-upstream-request-id': 'theirs',
  });
  expect(Number(theirs.headers['cardframe-upstream-ms'])).toBeGreaterThan(45);
  expect(Number(theirs.headers['cardframe-vault-ms'])).toBeGreaterThan(0);
  expect(last().headers['cardframe-trace-id']).toBe(trace);
  expect(await auditOf(t, trace)).toMatchObject([
    { action: 'proxy.outbound', route: name, method: 'POST', ids: [token.slice(0, 30)] },
    { action: 'proxy.result', status: 502 },
  ]);

  const { headers: ours } = await send(charge(token));
  expect([ours['cardframe-proxy-error'], ours['cardframe-upstream-status']]).toEqual([
    'token_used',
    undefined,
  ]);
  expect(await auditOf(t, ours['cardframe-trace-id'])).toMatchObject([
    { action: 'proxy.result', error: 'token_used' },
  ]);
  for (const trail of [t.logs.join(), await storedBytes(t)])
    expect([trail.includes(VISA.number), trail.includes(token)]).toEqual([false, false]);
});

test("a reply cannot act on the service's origin", async () => {
  const harmful = {
    'set-cookie': 'a=1',
    'access-control-allow-origin': '*',
    refresh: '0',
    'service-worker-allowed': '/',
    'x-accel-redirect': '/',
  };
  const { send } = await outboundRoute(t, {}, (response) =>
    response
      .writeHead(200, {
        ...harmful,
        'content-security-policy': 'default-src *',
        'content-disposition': 'inline',
        'cache-control': 'public',
      })
      .end(),
  );
  const { headers } = await send('{}');
  expect(Object.keys(harmful).filter((name) => name in headers)).toEqual([]);
  expect(headers).toMatchObject({
    'content-security-policy': expect.stringMatching(/^sandbox;/),
    'content-disposition': 'attachment',
    'cache-control': 'no-store',
  });
});

test('a processor that is down, or at a forbidden address, costs no token', async () => {
  const { send, close, requests } = await outboundRoute(t);
  const token = await t.tokenize();
  t.service.config.development = false;
  const forbidden = await send(charge(token)).finally(() => (t.service.config.development = true));
  expect([forbidden.error.code, requests]).toEqual(['destination_forbidden', []]);
  await close();
  expect((await send(charge(token))).error).toMatchObject({ code: 'upstream_unreachable', retryable: true });
  expect(await statusOf(token)).toBe('active');
});

test('the limits of time and size hold', async () => {
  const silent = await outboundRoute(t, { timeout: '1' }, () => {});
  const token = await t.tokenize();
  expect(await silent.send(charge(token))).toMatchObject({
    status: 504,
    error: { code: 'upstream_timeout', retryable: false },
  });
  expect(await statusOf(token)).toBe('used');

  const { send, requests } = await outboundRoute(t, {}, (response) =>
    response.end(Buffer.alloc(2 ** 21 + 1)),
  );
  expect((await send('', JSON_TYPE, { headers: { 'content-length': String(2 ** 20 + 1) } })).error.code).toBe(
    'body_too_large',
  );
  const packed = await send(gzipSync(Buffer.alloc(2 ** 20 + 1)), JSON_TYPE, {
    headers: { 'content-encoding': 'gzip' },
  });
  expect(packed.error.message).toMatch(/larger than 1048576 bytes when unpacked/);
  expect((await send(`[${'"{{sec_a}}",'.repeat(501)}1]`)).error.message).toMatch(/more than 500/);
  expect(requests).toEqual([]);
  expect((await send('{}')).error.message).toMatch(/reply is larger than 2097152 bytes/);
});

test('the same Idempotency-Key gives the same reply, and the processor hears once', async () => {
  const { send, requests } = await outboundRoute(t, {}, (response) => response.writeHead(201).end('paid'));
  const body = charge(await t.tokenize());
  const headers = { 'idempotency-key': 'order one' };
  await send(body, JSON_TYPE, { headers });
  expect(await send(body, JSON_TYPE, { headers })).toMatchObject({
    status: 201,
    text: 'paid',
    headers: {
      'idempotent-replayed': 'true',
      'cardframe-upstream-status': '201',
      'content-disposition': 'attachment',
    },
  });
  expect(requests.map((request) => request.headers['idempotency-key'])).toEqual(['order one']);
});

test('a retry after a node stalled in mid-request is not sent again', async () => {
  const held: ServerResponse[] = [];
  const { send, base, requests } = await outboundRoute(t, {}, (response) => held.push(response));
  const headers = { 'idempotency-key': 'order two' };
  const first = send('{}', JSON_TYPE, { headers });
  await vi.waitFor(() => expect(held).toHaveLength(1), { timeout: 20_000 });
  const second = await startService(t.service.config);
  onTestFinished(() => second.close());
  second.advanceClock(MINUTE);
  const retry = await second.request('POST', base, t.merchant.secretKey, '{}', headers);
  expect([retry.headers.get('cardframe-proxy-error'), requests.length]).toEqual(['upstream_failed', 1]);
  held[0]!.end();
  await first;
});
