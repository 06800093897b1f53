import type { AddressInfo } from 'node:net';
import { CardframeError } from '@cardframe/node';
import formBody from '@fastify/formbody';
import fastify, { type FastifyError, type FastifyReply } from 'fastify';
import { ZodError } from 'zod';
import { explain } from './outcome.ts';
import { addPageRoutes } from './page-routes.ts';
import { sendPage } from './pages/layout.ts';
import { problemPage } from './pages/receipt.ts';
import { addPaymentRoutes } from './payment-routes.ts';
import { openShop, type ShopSettings } from './shop.ts';

export interface StorefrontOptions extends ShopSettings {
  /** 0 picks a free one. */
  port: number;
  /** The folder of the built scripts, styles and pictures. */
  assets: string;
}

export interface Storefront {
  origin: string;
  close(): Promise<void>;
}

/** The service is the only outside origin named: the bank's page nests inside its frame. */
function contentPolicy(service: string): string {
  return [
    "default-src 'none'",
    `script-src 'self' ${service}`,
    `frame-src ${service}`,
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    // The plain form's POST is redirected to the service for 3-D Secure.
    `form-action 'self' ${service}`,
    "base-uri 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}

function sendProblem(reply: FastifyReply, status: number, message: string): FastifyReply {
  return sendPage(reply.status(status), problemPage(message));
}

/** Starts the demo shop on localhost, which is another site than the service's 127.0.0.1. */
export async function startStorefront({ port, assets, ...settings }: StorefrontOptions): Promise<Storefront> {
  const shop = openShop(settings);
  const app = fastify({ bodyLimit: 4096, forceCloseConnections: true });
  await app.register(formBody);

  app.addHook('onRequest', async (request, reply) => {
    void reply.headers({
      'content-security-policy': contentPolicy(settings.origin),
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
    // SameSite is not enough: every other port of localhost is the same site.
    const { origin } = request.headers;
    if (request.method === 'POST' && origin && origin !== `http://${request.host}`)
      return sendProblem(reply, 403, "Only the shop's own pages may post here.");
  });
  app.setNotFoundHandler((_, reply) =>
    sendProblem(reply, 404, 'There is no such page or order. The demo forgets its orders when it restarts.'),
  );
  app.setErrorHandler((error: FastifyError, _, reply) => {
    if (error instanceof ZodError)
      return sendProblem(
        reply,
        400,
        `The request lacks a valid ${error.issues[0]?.path.join('.') || 'body'}.`,
      );
    if (error instanceof CardframeError) return sendProblem(reply, 502, explain(error));
    if (error.statusCode && error.statusCode < 500)
      return sendProblem(reply, error.statusCode, error.message);
    console.error(error);
    return sendProblem(reply, 500, 'The shop failed. Its terminal has the cause.');
  });
  addPageRoutes(app, shop, assets);
  addPaymentRoutes(app, shop);

  await app.listen({ host: '127.0.0.1', port });
  return {
    origin: `http://localhost:${(app.server.address() as AddressInfo).port}`,
    close: () => app.close(),
  };
}
