import { mode } from '@cardframe/protocol/http/common';
import * as z from 'zod';
import { ApiError } from '../../http/api-error.ts';
import type { App } from '../../http/types.ts';
import { getMerchant } from '../../merchants/merchants.ts';
import type { Service } from '../../service.ts';
import { findAccount, openAccount } from '../accounts/accounts.ts';
import { PROCESSORS } from '../processors.ts';
import { booksOf } from './books.ts';
import { once } from './seen-events.ts';

const BODY_LIMIT = 512 * 1024;
const word = z.string().regex(/^[\w-]+$/);

export function processorWebhookRoute(app: App, service: Service): void {
  // Stripe signs the bytes.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );

  app.post(
    '/v1/processor-webhooks/:merchant/:mode/:name',
    {
      config: { auth: 'none' },
      bodyLimit: BODY_LIMIT,
      schema: {
        summary: "Takes a processor's signed events",
        params: z.object({ merchant: word, mode, name: word }),
        response: { 200: z.string() },
      },
    },
    async ({ params, body, headers, log }) => {
      const { db } = service.store;
      const row = await findAccount(
        db,
        { merchant: { id: params.merchant }, mode: params.mode },
        params.name,
      );
      if (!row) throw new ApiError('not_found', { message: 'There is no such connector account.' });

      const { readWebhook } = await PROCESSORS[row.processor].load();
      const message = { body: Buffer.isBuffer(body) ? body : Buffer.alloc(0), headers };
      const events = readWebhook(await openAccount(service, row), message, service);
      if (!events) {
        log.warn(
          { merchant: row.merchantId, connector: row.name },
          "a processor's webhook failed its signature check",
        );
        throw new ApiError('invalid_signature');
      }

      const scope = {
        merchant: await getMerchant(db, row.merchantId),
        mode: row.mode,
        actor: `connector:${row.name}`,
      };
      const books = booksOf(service, scope, row.name);
      for (const event of events) await once(service, `${row.id}:${event.id}`, () => event.apply(books));
      // Older Adyen accounts insist on these words. Stripe reads only the status.
      return '[accepted]';
    },
  );
}
