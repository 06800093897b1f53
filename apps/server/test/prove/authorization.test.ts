import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { recordingServer } from '../support/recording-server.ts';
import { listOperations } from './operations.ts';
import { openShop, sampleOf, withVariants } from './samples.ts';

const t = await serviceForFile();
const operations = await listOperations(t);
const keyed = withVariants(operations.filter(({ key }) => key));
const OBJECT_ID = /(tok|ses|pm|cus|sec)_[a-z]+/g;

test('only these routes take no API key', () => {
  expect([...new Set(operations.filter(({ key }) => !key).map(({ path }) => path))].sort()).toEqual([
    '/.well-known/jwks.json',
    '/health',
    '/ready',
    '/v1/cardframe.js',
    '/v1/inbound/{route}',
    '/v1/inbound/{route}/{*}',
    '/v1/manifest.json',
    '/v1/openapi.json',
    '/v1/processor-webhooks/{merchant}/{mode}/{name}',
    '/v1/scripts/{id}/cardframe.js',
  ]);
});

test.for(keyed)('$name ($variant) serves its owner alone', async (operation) => {
  const upstream = await recordingServer();
  const [owner, other] = [await openShop(t, upstream.url), await openShop(t, upstream.url)];
  const { send } = await sampleOf(t, owner, operation);
  // So that a list has something to leak.
  if (!operation.path.includes('{'))
    await Promise.all([owner.customer(), owner.paymentMethod(), owner.secret(), owner.endpoint()]);
  const wrongKind = operation.key === 'secretKey' ? owner.publishableKey : owner.secretKey;
  for (const [key, status] of [
    [undefined, 401],
    [`${owner[operation.key]}x`, 401],
    [wrongKind, 403],
  ] as const) {
    expect((await send({ key })).status, `with the key ${key}`).toBe(status);
  }

  if (operation.path.includes('{') || operation.method === 'GET') {
    for (const key of [other[operation.key], owner.live[operation.key]]) {
      const reply = await send({ key });
      expect(reply.status).toBe(operation.path.includes('{') ? 404 : 200);
      for (const id of owner.ids) expect(reply.text).not.toContain(id);
    }
  }
  expect(upstream.requests).toEqual([]);
  // Last, to show that the request was good, and that the strangers changed nothing.
  expect((await send()).status).toBeLessThan(300);
});

test.for(keyed.filter(({ method }) => method.startsWith('P')))(
  "$name ($variant) takes no stranger's object in its body",
  async (operation) => {
    const upstream = await recordingServer();
    const [owner, other] = [await openShop(t, upstream.url), await openShop(t, upstream.url)];
    const [own, foreign] = [await sampleOf(t, owner, operation), await sampleOf(t, other, operation)];
    const [ownIds, foreignIds] = [own, foreign].map(
      ({ body }) => JSON.stringify(body).match(OBJECT_ID) ?? [],
    );
    const refusal = /^(not_found|session_expired)$/;

    // One at a time, so that a check on the first cannot hide a missing one on the second.
    for (const [index, id] of ownIds.entries()) {
      expect(
        (await own.send({ body: JSON.stringify(own.body).replace(id, foreignIds[index]) })).body.error.code,
      ).toMatch(refusal);
    }
    if (ownIds.length > 0) {
      // Live payments are refused even sooner here, for want of a processor.
      const { code } = (await own.send({ key: owner.live[operation.key] })).body.error;
      expect(code).toMatch(operation.path === '/v1/payments' ? 'no_connector' : refusal);
    }
    expect(upstream.requests).toEqual([]);
    for (const { send } of [own, foreign]) expect((await send()).status).toBeLessThan(300);
  },
);

test.for(withVariants(operations.filter(({ path }) => /inbound|processor-webhooks/.test(path))))(
  '$name takes its own credential, and no API key in its place',
  async (operation) => {
    const upstream = await recordingServer();
    const shop = await openShop(t, upstream.url);
    const { send } = await sampleOf(t, shop, operation);
    for (const key of [undefined, shop.publishableKey, shop.secretKey, shop.live.secretKey]) {
      const { status } = await send({
        key,
        headers: { 'cardframe-route-key': key ?? '', 'stripe-signature': 't=1,v1=00' },
      });
      expect([400, 401, 403]).toContain(status);
    }
    expect(upstream.requests).toEqual([]);
    expect((await send()).status).toBe(200);
  },
);
