import { localeFor, resolveLanguage } from '@cardframe/frames/locales/index';
import { text } from '@cardframe/protocol/http/common';
import * as z from 'zod';
import type { Feature } from '../features.ts';
import { ApiError } from '../http/api-error.ts';
import { FIELD_DOCUMENT_NAMES, fieldDocument } from './field-document.ts';
import { sendMerchantDocument } from './merchant-document.ts';
import { scriptRoutes } from './script-routes.ts';

const config = { auth: 'none' } as const;

export const feature: Feature = {
  routes(app, service) {
    scriptRoutes(app, service);

    for (const name of FIELD_DOCUMENT_NAMES) {
      app.get(`/v1/frames/${name}`, { config, schema: { hide: true } }, (request, reply) =>
        sendMerchantDocument(service, request, reply, ({ key, language, merchant }) =>
          fieldDocument(name, key, language, merchant.settings),
        ),
      );

      // For a form whose locale changes while it holds what was typed.
      app.get(
        `/v1/frames/${name}/words`,
        { config, schema: { hide: true, querystring: z.object({ locale: text(64) }) } },
        (request, reply) => {
          const language = resolveLanguage(request.query.locale);
          void reply.header('cache-control', 'public, max-age=300');
          return { language, words: localeFor(language)[name] };
        },
      );
    }

    app.get(
      '/v1/fonts/:id',
      { config, schema: { hide: true, params: z.object({ id: text(64) }) } },
      async ({ params }, reply) => {
        const font = await service.store.db
          .selectFrom('fonts')
          .select(['type', 'body'])
          .where('id', '=', params.id)
          .executeTakeFirst();
        if (!font) throw new ApiError('not_found', { message: 'There is no such font.' });
        return reply
          .type(font.type)
          .header('cache-control', 'public, max-age=31536000, immutable')
          .send(font.body);
      },
    );
  },
};
