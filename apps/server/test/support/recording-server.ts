import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Recorded {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
  text: string;
}

export type Answer = (response: ServerResponse, request: Recorded) => unknown;

/** A loopback server for one test. It keeps every request, and answers 200 unless told otherwise. */
export async function recordingServer(answer: Answer = (response) => response.end('ok')) {
  const requests: Recorded[] = [];
  const server = createServer(async (incoming, response) => {
    const body = await buffer(incoming);
    const request = {
      method: incoming.method!,
      url: incoming.url!,
      headers: incoming.headers,
      body,
      text: body.toString(),
    };
    requests.push(request);
    answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections());
  onTestFinished(close);
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, port, requests, server, close };
}
