import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { connect } from '../../src/network/connect.ts';
import { exchange } from '../../src/network/exchange.ts';
import { type Answer, recordingServer } from '../support/recording-server.ts';

const reach = { plainHttp: true, loopback: true };
const get = { method: 'GET', host: 'shop.example', path: '/', headers: {} };

async function call(answer: Answer, timeoutMs = 30_000) {
  const { url } = await recordingServer(answer);
  return exchange(await connect(new URL(url), reach), get, { timeoutMs, maxReplyBytes: 100 });
}

test('connects to the address that was checked, and resolves the name only once', async () => {
  const { port, requests } = await recordingServer();
  const resolve = vi.fn(async () => ['127.0.0.1']);
  const socket = await connect(new URL(`http://pinned.localhost:${port}`), reach, resolve);
  expect((await exchange(socket, get, { timeoutMs: 30_000 })).status).toBe(200);
  expect(resolve).toHaveBeenCalledOnce();
  expect(requests[0]!.headers.host).toBe('shop.example');
});

test('a redirect is not followed', async () => {
  const other = await recordingServer();
  expect((await call((response) => response.writeHead(307, { location: other.url }).end())).status).toBe(307);
  expect(other.requests).toEqual([]);
});

test.each<[string, Answer]>([
  ['too_large', (response) => response.end('x'.repeat(101))],
  ['broken', (response) => response.destroy()],
  ['broken', (response) => response.socket!.end('not HTTP')],
  ['broken', (response) => response.socket!.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf')],
  [
    'broken',
    (response) => response.socket!.write('HTTP/1.1 101 Go\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n'),
  ],
])('reports a reply as %s', (failure, answer) => expect(call(answer)).rejects.toMatchObject({ failure }));

test.each<[string, Answer]>([
  ['never begins', () => {}],
  ['never ends', (response) => response.write('a')],
  ['has no length and never ends', (response) => response.socket!.write('HTTP/1.0 200 OK\r\n\r\na')],
])('gives up on a reply that %s', (_, answer) =>
  expect(call(answer, 100)).rejects.toMatchObject({ failure: 'timeout' }),
);

test('a connection that closes before the request is reported at once', async () => {
  const { url, server } = await recordingServer();
  server.on('connection', (accepted) => accepted.end());
  const socket = await connect(new URL(url), reach);
  if (!socket.destroyed) await once(socket, 'close');
  await expect(exchange(socket, get, { timeoutMs: 600_000 })).rejects.toMatchObject({ failure: 'broken' });
});

test('a server that does not speak TLS gets no request', async () => {
  const { port, requests } = await recordingServer();
  await expect(connect(new URL(`https://127.0.0.1:${port}`), reach)).rejects.toMatchObject({
    failure: 'unreachable',
  });
  expect(requests).toEqual([]);
});
