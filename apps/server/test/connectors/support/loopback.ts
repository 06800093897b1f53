import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Received {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: string;
}

export function json(status: number, value: unknown, headers: Record<string, string> = {}): Answer {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value) };
}

/** A server on a loopback port. `handle` may also cut the connection, or leave it waiting. */
export async function listen(
  handle: (request: Received) => Answer | Promise<Answer | 'cut' | 'silence'>,
  port = 0,
) {
  const server = createServer(async (request, response) => {
    const received = {
      method: request.method!,
      url: new URL(request.url!, `http://${request.headers.host}`),
      headers: request.headers,
      body: await text(request).catch(() => ''),
    };
    const answer = await Promise.resolve(received)
      .then(handle)
      .catch((error): Answer => ({ status: 500, body: String(error) }));
    if (answer === 'cut') request.socket.destroy();
    else if (answer !== 'silence') response.writeHead(answer.status, answer.headers).end(answer.body);
  });
  await new Promise<void>((resolve) => server.listen(port, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
