import { expect, test } from 'vitest';
import { Cardframe } from '../src/index.ts';
import { serviceForFile } from './support/service.ts';

const { service } = await serviceForFile();

async function documentedRoutes() {
  const { paths } = await (await fetch(`${service.origin}/v1/openapi.json`)).json();
  return Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations)
      .filter(([, { security }]) => security.some((scheme) => 'secretKey' in scheme))
      .map(([method]) => `${method.toUpperCase()} ${path.replace(/\{[^}]*\}/g, 'ID')}`),
  );
}

/** Calls every method of the client, with "ID" for each id, and notes where it sends. */
async function clientRoutes() {
  const sent = new Set<string>();
  const {
    receipts: _,
    proxy,
    ...resources
  } = Cardframe({
    key: service.secretKey,
    origin: service.origin,
    fetch: async (url, { method }) => {
      sent.add(`${method} ${new URL(url).pathname}`);
      return Response.json({}, { headers: { 'cardframe-upstream-status': '200' } });
    },
  });
  for (const resource of Object.values(resources))
    for (const call of Object.values(resource))
      for (const ids of [[], ['ID'], ['ID', 'ID']]) await call(...ids).catch(() => {});
  for (const method of ['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE'])
    for (const path of ['', '/ID']) await proxy.send('ID', { method, path });
  return [...sent];
}

test('the client has every secret-key route of the OpenAPI document, and no other', async () => {
  const documented = await documentedRoutes();
  expect(documented).toContain('POST /v1/payments');
  expect((await clientRoutes()).sort()).toEqual(documented.sort());
});
