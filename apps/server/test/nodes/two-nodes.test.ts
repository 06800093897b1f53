import { expect, test } from 'vitest';
import { listAll } from '../support/load.ts';
import { operatorOf } from '../support/operator.ts';
import { emptyVault, productionVault, startNode } from '../support/production.ts';

test('nodes that start at once on an empty database migrate it once and agree on its keys', async () => {
  const env = await emptyVault();
  const nodes = await Promise.all([1, 2, 3].map(() => startNode({ env })));
  const keySets = await Promise.all(
    nodes.map(async (node) => (await node.request('GET', '/.well-known/jwks.json')).body.keys),
  );
  expect(keySets[0]).toHaveLength(1);
  expect(keySets).toEqual([keySets[0], keySets[0], keySets[0]]);
  expect(await operatorOf(env)('audit', 'verify')).toMatchObject({ ok: true, entries: 3 });
});

test('of two nodes that race for one token, exactly one spends it', async () => {
  const vault = await productionVault();
  const nodes = await Promise.all([startNode(vault), startNode(vault)]);
  for (let round = 0; round < 25; round++) {
    const token = (await nodes[round % 2].createToken()).body.id;
    const replies = await Promise.all(
      [...nodes, ...nodes].map((node) =>
        node.api('POST', '/v1/payments', { amount: 100, currency: 'EUR', token }),
      ),
    );
    expect(replies.map(({ body }) => body.status ?? body.error.code).sort()).toEqual([
      'succeeded',
      'token_used',
      'token_used',
      'token_used',
    ]);
  }
  for (const node of nodes) expect(node.logs().filter(({ level }) => level === 'error')).toEqual([]);
  expect(await listAll(nodes[0], '/v1/payments')).toHaveLength(25);
  expect(await vault.run('audit', 'verify')).toMatchObject({ ok: true });
});

test('two nodes share idempotency keys, attempt budgets and what is left to refund', async () => {
  const vault = await productionVault();
  await vault.run('merchant', 'origins', 'add', 'https://shop.example');
  const [first, second] = await Promise.all([startNode(vault), startNode(vault)]);
  const onBoth = (call) => Promise.all([first, second, first, second, first, second].map(call));
  const created = (replies) => replies.filter(({ status }) => status === 201).length;

  const order = { amount: 1000, currency: 'EUR', token: (await first.createToken()).body.id };
  const payments = await onBoth((node) =>
    node.api('POST', '/v1/payments', order, { 'idempotency-key': 'order 1' }),
  );
  expect([created(payments), new Set(payments.map(({ text }) => text)).size]).toEqual([6, 1]);
  expect(
    created(
      await onBoth((node) =>
        node.api('POST', `/v1/payments/${payments[0].body.id}/refunds`, { amount: 400 }),
      ),
    ),
  ).toBe(2);

  const session = (await first.api('POST', '/v1/sessions', { origin: 'https://shop.example', attempts: 3 }))
    .body.id;
  const body = { type: 'secret', secret: { value: 'x' }, session, pageOrigin: 'https://shop.example' };
  expect(
    created(await onBoth((node) => node.request('POST', '/v1/tokens', vault.merchant.publishableKey, body))),
  ).toBe(3);
});
