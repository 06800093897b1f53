import type { FastifyReply, FastifyRequest, HTTPMethods, RouteShorthandOptions } from 'fastify';
import * as z from 'zod';
import type { Feature } from '../features.ts';
import { type App, secretKey } from '../http/types.ts';
import { accessOf, admitPartners } from './inbound/access.ts';
import { MAX_REQUEST_BYTES } from './limits.ts';
import { planOutbound } from './outbound/plan.ts';
import { markReplies } from './relay/marks.ts';
import { relay } from './relay/relay.ts';
import { getOutboundRoute } from './routes/stored-routes.ts';

type Handler = (
  request: FastifyRequest<{ Params: { route: string } }>,
  reply: FastifyReply,
) => Promise<FastifyReply>;

const METHODS: HTTPMethods[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const params = z.looseObject({ route: z.string() });

function addRoute(
  app: App,
  base: string,
  summary: string,
  options: RouteShorthandOptions,
  handler: Handler,
): void {
  for (const url of [base, `${base}/*`]) {
    app.route({
      ...options,
      method: METHODS,
      url,
      bodyLimit: MAX_REQUEST_BYTES,
      schema: { summary, params },
      handler,
    });
  }
}

export const feature: Feature = {
  routes(app, service) {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
    markReplies(app);

    addRoute(
      app,
      '/v1/proxy/:route',
      'Send a request to a processor, with placeholders filled',
      { config: secretKey },
      async (request, reply) => {
        const scope = request.caller;
        const route = await getOutboundRoute(service, scope, request.params.route);
        const passage = { service, scope, route, request, reply };
        return relay(passage, (body) => planOutbound(passage, body));
      },
    );

    addRoute(
      app,
      '/v1/inbound/:route',
      "Send a partner's request to the merchant, with cards vaulted",
      { config: { auth: 'none' }, onRequest: admitPartners(service) },
      async (request, reply) => {
        // The XPath engine is large, and most services have no inbound route.
        const { planInbound } = await import('./inbound/plan.ts');
        const passage = { service, ...accessOf(request), request, reply };
        return relay(passage, (body) => planInbound(passage, body));
      },
    );
  },
};
