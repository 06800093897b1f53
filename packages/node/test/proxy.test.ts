import { text } from 'node:stream/consumers';
import { testCards } from '@cardframe/testing';
import { expect, test } from 'vitest';
import { serve, serviceForFile } from './support/service.ts';

const { service, client, tokenize } = await serviceForFile();

async function processor(route: string, status: number, reply = '') {
  const received = [];
  const origin = await serve(async (request, response) => {
    received.push({ url: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(status, { 'content-type': 'application/json' }).end(reply);
  });
  await service.cli('route', 'add', route, '--outbound', `${origin}/api`);
  return received;
}

const numberPlaceholder = async () => `{{${(await tokenize()).id}.card.number}}`;

test("sends JSON with the processor's credentials, and gives its failure back untried", async () => {
  const received = await processor('json', 503, '{"error":{"code":"busy","retryable":true}}');
  const response = await client.proxy.send('json', {
    path: '/charges?fast=1',
    headers: { Authorization: 'Basic b3du' },
    body: { number: await numberPlaceholder() },
  });
  expect([response.status, (await response.json()).error.code]).toEqual([503, 'busy']);
  expect(received).toMatchObject([
    {
      url: '/api/charges?fast=1',
      headers: { authorization: 'Basic b3du' },
      body: `{"number":"${testCards.approved}"}`,
    },
  ]);
});

test('sends a form once under one idempotency key, and takes an empty reply', async () => {
  const received = await processor('form', 204);
  const request = { path: 'charges', body: new URLSearchParams({ pan: await numberPlaceholder() }) };
  const options = { idempotencyKey: crypto.randomUUID() };
  for (let count = 0; count < 2; count++)
    expect((await client.proxy.send('form', request, options)).status).toBe(204);
  expect(received).toMatchObject([{ body: `pan=${testCards.approved}` }]);
  await expect(client.proxy.send('form', request)).rejects.toMatchObject({ code: 'token_used' });
});

test.each(['../../payments', '/%2e%2e/other', '..\\other'])('refuses the path %s', async (path) => {
  await expect(client.proxy.send('json', { path })).rejects.toMatchObject({ code: 'invalid_options' });
});
