import { expect, test } from 'vitest';
import { cardframe } from '../support/cli.ts';
import { serviceForFile } from '../support/per-file.ts';
import { storedBytes } from '../support/stored-bytes.ts';

// No event is queued in this file, so none of these URLs is ever called.
const t = await serviceForFile();
const PATH = '/v1/webhook-endpoints';
const url = 'https://shop.example/hooks';

test('an endpoint shows its secret once, stores it encrypted, and belongs to one merchant and mode', async () => {
  const { status, body } = await t.api('POST', PATH, { url });
  const { secret, ...endpoint } = body;
  expect([status, endpoint.events]).toEqual([201, ['*']]);
  expect((await t.api('GET', `${PATH}/${body.id}`)).body).toEqual(endpoint);
  expect((await t.api('GET', PATH)).body.data).toEqual([endpoint]);
  expect((await storedBytes(t)).includes(secret.slice(6))).toBe(false);

  for (const key of [(await t.addMerchant()).secretKey, t.merchant.live.secretKey]) {
    for (const call of ['GET ', 'DELETE ', 'GET /deliveries', 'POST /roll-secret']) {
      const [method, rest] = call.split(' ');
      expect((await t.request(method!, `${PATH}/${body.id}${rest}`, key)).status).toBe(404);
    }
  }
  expect((await t.api('DELETE', `${PATH}/${body.id}`)).body).toEqual({ id: body.id, deleted: true });
  expect((await t.api('GET', PATH)).body.data).toEqual([]);
});

test.each(['http://shop.example/', 'https://localhost/', 'https://10.0.0.1/'])(
  'live mode refuses %s',
  async (bad) => {
    const { status, body } = await t.request('POST', PATH, t.merchant.live.secretKey, { url: bad });
    expect([status, body.error.field]).toEqual([400, 'url']);
  },
);

test('a merchant has at most 16 endpoints', async () => {
  const { secretKey } = await t.addMerchant();
  const replies = await Promise.all(
    Array.from({ length: 18 }, () => t.request('POST', PATH, secretKey, { url })),
  );
  expect(replies.filter(({ status }) => status === 201)).toHaveLength(16);
});

test('the command line adds, lists and removes endpoints', async () => {
  const { id, live } = await t.addMerchant();
  const run = (...args: string[]) => cardframe(['webhook', ...args, '--merchant', id, '--json'], t.env);
  const added = JSON.parse((await run('add', url, '--events', 'payment.*, refund.failed')).stdout);
  expect(added).toMatchObject({
    events: ['payment.*', 'refund.failed'],
    secret: expect.stringMatching(/^whsec_/),
  });
  expect(JSON.parse((await run('list')).stdout)).toEqual(
    (await t.request('GET', PATH, live.secretKey)).body.data,
  );
  expect(await run('add', url, '--events', 'Paid')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Bad events/),
  });
  expect((await run('remove', added.id)).code).toBe(0);
  expect((await t.request('GET', PATH, live.secretKey)).body.data).toEqual([]);
});
