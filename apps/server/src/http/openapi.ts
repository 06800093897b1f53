import swagger from '@fastify/swagger';
import { errorBody } from '@cardframe/protocol/http/common';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import * as z from 'zod';
import { version } from '../../../../package.json';
import type { App } from './types.ts';

const idempotencyHeader = z.object({ 'Idempotency-Key': z.string().max(255).optional() });

/** Serves the OpenAPI document, generated from the schemas of the routes added after this call. */
export async function addOpenApi(app: App): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Cardframe', version },
      components: {
        securitySchemes: {
          publishableKey: { type: 'http', scheme: 'bearer', description: 'pk_test_... or pk_live_...' },
          secretKey: { type: 'http', scheme: 'bearer', description: 'sk_test_... or sk_live_...' },
        },
      },
    },
    transform(document) {
      const { schema = {}, route } = document;
      const auth = route.config?.auth;
      return jsonSchemaTransform({
        ...document,
        schema: {
          ...(auth !== 'none' && route.method === 'POST' && { headers: idempotencyHeader }),
          ...schema,
          security: auth === 'none' ? [] : [{ [`${auth}Key`]: [] }],
          response: { ...(schema.response as object | undefined), default: errorBody },
        },
      });
    },
  });

  app.get('/v1/openapi.json', { config: { auth: 'none' }, schema: { summary: 'This document' } }, () =>
    app.swagger(),
  );
}
