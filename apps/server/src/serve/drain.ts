import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { ApiError } from '../http/api-error.ts';
import type { App } from '../http/types.ts';

/** Fails /ready, serves on for `wait` ms, stops listening, and resolves once all work under way has ended. */
export type Drain = (wait: number) => Promise<void>;

/** Call it before routes are added. */
export function addDraining(app: App): Drain {
  const sockets = new Set<Socket>();
  let draining = false;
  let underWay = 0;
  let onIdle: (() => void) | undefined;

  function ended(): void {
    if (--underWay === 0) onIdle?.();
  }

  app.server.on('connection', (socket: Socket) =>
    sockets.add(socket.once('close', () => sockets.delete(socket))),
  );
  app.server.on('request', (_, response: ServerResponse) => {
    underWay++;
    response.on('close', ended);
  });
  // A handler outlives a client that has hung up, and may be halfway through a payment.
  app.addHook('onRoute', (route) => {
    const { handler } = route;
    route.handler = function (request, reply) {
      const result: unknown = handler.call(this, request, reply);
      if (result instanceof Promise) {
        underWay++;
        result.then(ended, ended);
      }
      return result;
    };
  });
  app.addHook('onRequest', (request, _, done) => {
    const refuse = draining && request.routeOptions.url === '/ready';
    done(
      refuse ? new ApiError('service_unavailable', { message: 'This node is shutting down.' }) : undefined,
    );
  });
  app.addHook('onSend', (_, reply, __, done) => {
    if (draining) void reply.header('connection', 'close');
    done();
  });

  return async (wait) => {
    draining = true;
    await delay(wait);
    app.server.close();
    if (underWay > 0) await new Promise<void>((resolve) => (onIdle = resolve));
    // Node would wait for connections that never sent a request, such as those a browser opens ahead.
    for (const socket of sockets) socket.destroy();
  };
}
