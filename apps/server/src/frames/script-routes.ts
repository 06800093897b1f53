import { createHash } from 'node:crypto';
import { text } from '@cardframe/protocol/http/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { ApiError } from '../http/api-error.ts';
import type { App } from '../http/types.ts';
import type { Service } from '../service.ts';
import { browserAsset } from './assets.ts';
import { sendCompressed } from './compressed.ts';

declare module '../store/tables.ts' {
  interface Tables {
    /** Every script that a manifest has named, so that a pinned URL outlives its release. */
    scripts: { id: string; body: string; createdAt: number };
  }
}

const ANY_PAGE = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' };
const config = { auth: 'none' } as const;

function sendScript(
  request: FastifyRequest,
  reply: FastifyReply,
  body: string,
  caching: string,
): FastifyReply {
  void reply.headers({ ...ANY_PAGE, 'cache-control': `public, ${caching}` });
  return sendCompressed(request, reply, 'text/javascript', body);
}

export function scriptRoutes(app: App, service: Service): void {
  const { db } = service.store;

  app.get('/v1/cardframe.js', { config, schema: { summary: "This release's script" } }, (request, reply) =>
    sendScript(request, reply, browserAsset('cardframe.js'), 'max-age=300, stale-while-revalidate=86400'),
  );

  app.get(
    '/v1/manifest.json',
    {
      config,
      schema: {
        summary: "An immutable URL for this release's script, and its integrity hash",
        response: { 200: z.object({ script: z.object({ url: z.string(), integrity: z.string() }) }) },
      },
    },
    async (_, reply) => {
      const body = browserAsset('cardframe.js');
      const hash = createHash('sha384').update(body).digest();
      const id = hash.subarray(0, 12).toString('hex');
      // Stored before anyone learns the URL.
      if (!(await db.selectFrom('scripts').select('id').where('id', '=', id).executeTakeFirst())) {
        await db
          .insertInto('scripts')
          .values({ id, body, createdAt: service.now() })
          .onConflict((conflict) => conflict.doNothing())
          .execute();
      }
      void reply.headers(ANY_PAGE);
      const url = `${service.config.origin}/v1/scripts/${id}/cardframe.js`;
      return { script: { url, integrity: `sha384-${hash.toString('base64')}` } };
    },
  );

  app.get(
    '/v1/scripts/:id/cardframe.js',
    { config, schema: { summary: 'A pinned script, of any release', params: z.object({ id: text(64) }) } },
    async (request, reply) => {
      const row = await db
        .selectFrom('scripts')
        .select('body')
        .where('id', '=', request.params.id)
        .executeTakeFirst();
      if (!row)
        throw new ApiError('not_found', { message: 'There is no such script. See /v1/manifest.json.' });
      return sendScript(request, reply, row.body, 'max-age=31536000, immutable');
    },
  );
}
