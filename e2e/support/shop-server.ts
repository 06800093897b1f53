import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

type Handler = (request: IncomingMessage, response: ServerResponse) => void;

export type ShopServer = Awaited<ReturnType<typeof startShopServer>>;

/** A merchant's site on loopback that serves whatever a test gives it. `localhost` is another site than the service's. */
export async function startShopServer(host = 'localhost') {
  const routes = new Map<string, Handler>();
  const server = createServer((request, response) => {
    const handler = routes.get(request.url!.split('?')[0]!);
    if (handler) handler(request, response);
    else response.writeHead(404).end();
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://${host}:${(server.address() as AddressInfo).port}`;

  /** Gives the URL. */
  function handle(handler: Handler, path = `/${routes.size}`): string {
    routes.set(path, handler);
    return origin + path;
  }

  return {
    origin,
    handle,
    /** Serves HTML, unless the headers say otherwise, and gives its URL. */
    serve: (body: string | Buffer, headers: Record<string, string> = {}, path?: string) =>
      handle(
        (_, response) =>
          response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...headers }).end(body),
        path,
      ),
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
}
