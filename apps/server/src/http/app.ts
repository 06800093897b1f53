import type { ServerOptions } from 'node:https';
import Fastify, { type FastifyBaseLogger, type FastifyServerOptions, LogController } from 'fastify';
import { serializerCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import * as z from 'zod';
import { features } from '../features.ts';
import { addIdempotency } from '../idempotency/hooks.ts';
import { newId } from '../ids.ts';
import { clientOf } from '../rate-limits/client-address.ts';
import { addRateLimits } from '../rate-limits/hook.ts';
import type { Service } from '../service.ts';
import { SECOND } from '../time.ts';
import { ApiError } from './api-error.ts';
import { addAuthentication } from './authentication.ts';
import { replyToBrokenHttp, replyWithError } from './error-replies.ts';
import { acceptJsonOnly } from './json-body.ts';
import { addOpenApi } from './openapi.ts';
import type { App } from './types.ts';
import { validatorCompiler } from './validation.ts';

const BODY_LIMIT = 64 * 1024;

/** The whole HTTP service, not yet listening. `extend` may add hooks and routes of the caller's own. */
export async function buildApp(
  service: Service,
  options: { https?: ServerOptions; extend?(app: App): void } = {},
): Promise<App> {
  const { trustedProxies } = service.config;
  const serverOptions: FastifyServerOptions = {
    loggerInstance: service.log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => newId('req', service.now()),
    trustProxy: trustedProxies.length > 0 && trustedProxies,
    bodyLimit: BODY_LIMIT,
    requestTimeout: 30 * SECOND,
    routerOptions: { maxParamLength: 256 },
    // Requests on open connections are served while draining; Fastify's refusal is not in our error shape.
    return503OnClosing: false,
    frameworkErrors: replyWithError,
    clientErrorHandler: replyToBrokenHttp,
    ...(options.https && { https: options.https }),
  };
  const app: App = Fastify(serverOptions).withTypeProvider<ZodTypeProvider>();

  app.decorateRequest('failedForNow', false);
  app.decorateRequest('errorCode');
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  app.setErrorHandler(replyWithError);
  app.setNotFoundHandler(() => {
    throw new ApiError('not_found', { message: 'There is no such route. /v1/openapi.json lists them.' });
  });
  acceptJsonOnly(app);
  addCommonHeadersAndLog(app);
  addAuthentication(app, service);
  addRateLimits(app, service);
  addIdempotency(app, service);
  await addOpenApi(app);
  options.extend?.(app);

  app.get(
    '/health',
    {
      config: { auth: 'none' },
      schema: {
        summary: 'Whether the process is up',
        response: { 200: z.object({ status: z.literal('ok') }) },
      },
    },
    () => ({ status: 'ok' as const }),
  );
  for (const { routes } of features) await app.register(async (scope: App) => routes?.(scope, service));
  return app;
}

function addCommonHeadersAndLog(app: App): void {
  app.addHook('onRequest', (request, reply, done) => {
    // A route that may be cached overrides this.
    void reply.headers({
      'x-request-id': request.id,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    // The route's pattern, never the URL, which can hold a token.
    const { url: route } = request.routeOptions;
    const caller = request.caller as typeof request.caller | undefined;
    request.log.info(
      {
        method: request.method,
        route,
        status: reply.statusCode,
        ms: Math.round(reply.elapsedTime),
        error: request.errorCode,
        merchant: caller?.merchant.id,
        key: caller?.actor,
        // Only for refusals, which are what an operator must be able to trace.
        client: request.errorCode && clientOf(request.ip).name,
      },
      'request',
    );
    done();
  });
}
