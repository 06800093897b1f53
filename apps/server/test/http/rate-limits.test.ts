import { beforeEach, expect, test } from 'vitest';
import { clientOf } from '../../src/rate-limits/client-address.ts';
import { rateLimiter } from '../../src/rate-limits/limiter.ts';
import { MINUTE } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';

const direct = await serviceForFile({ development: false });
const proxied = await serviceForFile({ ...direct.service.config, trustedProxies: ['127.0.0.0/8'] });
const dev = await serviceForFile({ ...direct.service.config, development: true });

// Each test gets a whole window to itself.
beforeEach(() => {
  const step = MINUTE - (direct.service.now() % MINUTE);
  for (const node of [direct, proxied, dev]) node.advanceClock(step);
});

const tokenize = (node, merchant, from?) =>
  node.request(
    'POST',
    '/v1/tokens',
    merchant.publishableKey,
    { type: 'card', card: VISA },
    from ? { 'x-forwarded-for': from } : {},
  );
const statuses = async (replies) => (await Promise.all(replies)).map(({ status }) => status).sort();

test("a key's limit holds across nodes, and lifts when Retry-After says", async () => {
  const merchant = await direct.addMerchant({ requestsPerMinutePerKey: 5 });
  const list = (node) => node.request('GET', '/v1/customers', merchant.secretKey);
  expect(await statuses([direct, proxied, direct, proxied, direct, proxied, direct].map(list))).toEqual([
    200, 200, 200, 200, 200, 429, 429,
  ]);
  const refused = await list(direct);
  expect(refused.body.error).toMatchObject({ code: 'rate_limited', retryable: true });
  const wait = Number(refused.headers.get('retry-after')) * 1000;
  for (const node of [direct, proxied, dev]) node.advanceClock(wait);
  expect((await list(direct)).status).toBe(200);
});

test('a forwarded address is believed only from a trusted proxy, and only its last hop', async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(() => direct.addMerchant({ requestsPerMinutePerAddress: 1 })),
  );
  expect(await statuses(['192.0.2.1', '192.0.2.2'].map((from) => tokenize(direct, first, from)))).toEqual([
    201, 429,
  ]);
  expect(await statuses(['192.0.2.1', '192.0.2.2'].map((from) => tokenize(proxied, second, from)))).toEqual([
    201, 201,
  ]);
  expect((await tokenize(proxied, second, '192.0.2.9, 192.0.2.1')).status).toBe(429);
});

test("one address cannot use up the shop's allowance", async () => {
  const merchant = await direct.addMerchant({ requestsPerMinutePerAddress: 1, requestsPerMinutePerKey: 2 });
  expect(await statuses([1, 2, 3, 4].map(() => tokenize(proxied, merchant, '192.0.2.1')))).toEqual([
    201, 429, 429, 429,
  ]);
  expect((await tokenize(proxied, merchant, '192.0.2.2')).status).toBe(201);
});

test('development does not limit loopback', async () => {
  const merchant = await direct.addMerchant({ requestsPerMinutePerAddress: 1, requestsPerMinutePerKey: 1 });
  expect(await statuses([1, 2, 3].map(() => tokenize(dev, merchant)))).toEqual([201, 201, 201]);
});

test.each([
  ['2001:db8:1:2::1', '[2001:db8:1:2:ffff::9]:443'],
  ['192.0.2.1', '::ffff:192.0.2.1'],
  ['192.0.2.1', '192.0.2.1:50123'],
])('%s and %s are one client', (a, b) => {
  expect(clientOf(a)).toEqual(clientOf(b));
  expect(clientOf(a).name).not.toBe('unknown');
});

test('a high limit, taken in blocks, is never passed by two nodes and is nearly used up', async () => {
  const limit = 5000;
  const nodes = [direct, proxied].map(({ service }) => rateLimiter(service));
  let admitted = 0;
  for (let wave = 0; wave < 60; wave++) {
    const calls = Array.from({ length: 97 }, (_, index) => nodes[index % 3 ? 0 : 1]('busy', limit, 'here'));
    admitted += (await Promise.allSettled(calls)).filter(({ status }) => status === 'fulfilled').length;
  }
  expect(admitted).toBeLessThanOrEqual(limit);
  expect(admitted).toBeGreaterThanOrEqual(limit - 10);
});
