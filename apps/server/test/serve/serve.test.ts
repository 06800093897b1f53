import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { get } from 'node:https';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { generateMasterKey } from '../../src/crypto/master-keys.ts';
import { clientOf } from '../support/client.ts';
import {
  emptyVault,
  type Node,
  productionVault,
  startNode,
  temporaryFolder,
  until,
  type Vault,
} from '../support/production.ts';
import { recordingServer } from '../support/recording-server.ts';
import { VISA } from '../support/service.ts';
import { writeCertificate } from './certificate.ts';

const stoppedListening = (node: Node) =>
  until(() =>
    node.request('GET', '/health').then(
      () => false,
      () => true,
    ),
  );

/** A request whose headers the node has taken, and whose body is still to come. */
async function halfSent(node: Node, { merchant }: Vault) {
  const headers = {
    authorization: `Bearer ${merchant.publishableKey}`,
    'content-type': 'application/json',
    expect: '100-continue',
  };
  const request = httpRequest({
    host: '127.0.0.1',
    port: node.port,
    method: 'POST',
    path: '/v1/tokens',
    headers,
  });
  request.on('error', () => {}).flushHeaders();
  await once(request, 'continue');
  return request;
}

test('a wrong master key or a taken port stops start-up with its cause', async () => {
  const vault = await productionVault();
  await expect(startNode(vault, { CARDFRAME_MASTER_KEY: generateMasterKey() })).rejects.toThrow(
    /cardframe: Wrong master key/,
  );
  const { port } = await recordingServer();
  await expect(startNode(vault, { CARDFRAME_PORT: String(port) })).rejects.toThrow(
    /Cannot listen .*EADDRINUSE/,
  );
});

test('it does TLS, takes a renewed certificate on SIGHUP, and keeps it over a broken one', async () => {
  const folder = temporaryFolder();
  const files = writeCertificate(folder);
  const node = await startNode({ env: await emptyVault() }, files);
  const trusting = async (ca: Buffer) =>
    (
      await once(
        get({
          host: '127.0.0.1',
          port: node.port,
          servername: 'pay.example',
          path: '/ready',
          ca,
          agent: false,
        }),
        'response',
      )
    )[0].resume();
  const first = await trusting(readFileSync(files.CARDFRAME_TLS_CERT_FILE));
  expect([first.statusCode, first.headers['strict-transport-security']]).toEqual([200, 'max-age=31536000']);

  const renewed = readFileSync(writeCertificate(folder).CARDFRAME_TLS_CERT_FILE);
  await expect(trusting(renewed)).rejects.toThrow(/self-signed|certificate/);
  node.child.kill('SIGHUP');
  await node.logged('certificate renewed');
  writeFileSync(files.CARDFRAME_TLS_CERT_FILE, 'half a file');
  node.child.kill('SIGHUP');
  await node.logged('the old certificate stays');
  expect((await trusting(renewed)).statusCode).toBe(200);
  expect(await node.stop()).toBe(0);
});

test('logs and metrics describe requests without their secrets, and metrics stay off the public port', async () => {
  const vault = await productionVault();
  const node = await startNode(vault, {
    CARDFRAME_METRICS_PORT: '0',
    CARDFRAME_TRUSTED_PROXIES: '127.0.0.1',
  });
  const token = (await node.createToken()).body.id;
  const read = await node.api('GET', `/v1/tokens/${token}`);
  await node.request('GET', `/${VISA.number}`, undefined, undefined, {
    'x-forwarded-for': '203.100.113.200',
  });
  expect((await node.request('GET', '/metrics')).status).toBe(404);

  const metrics = await node.metrics();
  expect(metrics).toContain(
    'cardframe_http_request_duration_seconds_count{method="GET",route="/v1/tokens/:id",status="200"} 1',
  );
  expect(metrics).toMatch(/^cardframe_http_errors_total{code="not_found"} 2$/m);
  expect(metrics).toMatch(/^cardframe_database_up 1$/m);
  await node.stop();
  expect(node.logs()).toContainEqual(
    expect.objectContaining({
      reqId: read.headers.get('x-request-id'),
      route: '/v1/tokens/:id',
      status: 200,
      merchant: vault.merchant.id,
    }),
  );
  expect(node.logs()).toContainEqual(
    expect.objectContaining({ error: 'not_found', client: '203.100.113.200' }),
  );
  for (const secret of [VISA.number, token, vault.merchant.secretKey, vault.env.CARDFRAME_MASTER_KEY])
    expect(node.output() + metrics).not.toContain(secret);
});

test('SIGTERM lets a request under way finish, and does not wait for a silent connection', async () => {
  const vault = await productionVault();
  const node = await startNode(vault);
  await once(
    connect(node.port, '127.0.0.1').on('error', () => {}),
    'connect',
  );
  const request = await halfSent(node, vault);
  node.child.kill('SIGTERM');
  await stoppedListening(node);

  const [response] = await once(request.end(JSON.stringify({ type: 'card', card: VISA })), 'response');
  expect([response.statusCode, response.headers.connection]).toEqual([201, 'close']);
  const { id } = JSON.parse(await text(response));
  expect(await node.ended).toBe(0);
  expect((await vault.run('audit', 'list', '--limit', '2')).map(({ action }) => action)).toEqual([
    'service.start',
    'service.stop',
  ]);
  expect((await (await startNode(vault)).api('GET', `/v1/tokens/${id}`)).status).toBe(200);
});

test('it stays for a payment whose client has hung up', async () => {
  const vault = await productionVault();
  // The bank gets the order only when the test passes it on.
  const held = [];
  const gate = await recordingServer((response, order) => held.push({ response, order }));
  const node = await startNode(vault, { CARDFRAME_TEST_BANK_URL: gate.url });
  const token = (await node.createToken()).body.id;
  const headers = { authorization: `Bearer ${vault.merchant.secretKey}`, 'content-type': 'application/json' };
  const request = httpRequest({
    host: '127.0.0.1',
    port: node.port,
    method: 'POST',
    path: '/v1/payments',
    headers,
  });
  request.on('error', () => {}).end(JSON.stringify({ amount: 500, currency: 'EUR', token }));
  const { response, order } = await until(() => held[0]);
  request.destroy();
  node.child.kill('SIGTERM');
  await stoppedListening(node);

  const answer = await clientOf(vault.bank.origin)(order.method, order.url, undefined, order.text);
  response.writeHead(answer.status, { 'content-type': 'application/json' }).end(answer.text);
  expect(await node.ended).toBe(0);
  // This node cannot reach the bank, so the result can only have come from the first.
  const later = await startNode(vault, { CARDFRAME_TEST_BANK_URL: gate.url });
  expect((await later.api('GET', '/v1/payments')).body.data).toMatchObject([{ status: 'succeeded' }]);
});

test('during the drain delay it fails /ready and serves on', async () => {
  const node = await startNode(await productionVault(), { CARDFRAME_DRAIN_DELAY: '10m' });
  expect((await node.request('GET', '/ready')).status).toBe(200);
  node.child.kill('SIGTERM');
  await node.logged('draining');
  const replies = await Promise.all([
    node.request('GET', '/ready'),
    node.request('GET', '/health'),
    node.createToken(),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([503, 200, 201]);
});

test('a request that never ends cannot keep it running', async () => {
  const vault = await productionVault();
  const node = await startNode(vault, { CARDFRAME_DRAIN_TIMEOUT: '0.2s' });
  await halfSent(node, vault);
  expect(await node.stop()).toBe(1);
  expect(node.output()).toContain('CARDFRAME_DRAIN_TIMEOUT ran out');
});
