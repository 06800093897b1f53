import { session, sessionRequest } from '@cardframe/protocol/http/sessions';
import { hashSecret } from '../crypto/primitives.ts';
import type { Feature } from '../features.ts';
import { ApiError } from '../http/api-error.ts';
import { secretKey } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import { newSecret } from '../ids.ts';
import type { Merchant } from '../merchants/merchants.ts';
import { allowsOrigin } from '../merchants/origins.ts';
import { newOwnedRow, sweep } from '../store/queries.ts';
import { isoTime, MINUTE, SECOND } from '../time.ts';

/** A page's whole URL is taken too, and cut down to its origin. */
function allowedOrigin(merchant: Merchant, text: string): string {
  const origin = URL.parse(text)?.origin;
  if (!origin?.startsWith('http')) {
    throw new ApiError('invalid_request', {
      message: 'origin: must look like https://shop.example.',
      field: 'origin',
    });
  }
  if (!allowsOrigin(merchant.settings.origins, origin))
    throw new ApiError('origin_not_allowed', { field: 'origin' });
  return origin;
}

export const feature: Feature = {
  routes(app, service) {
    app.post(
      '/v1/sessions',
      {
        config: secretKey,
        schema: {
          summary: 'Create a session for one checkout',
          body: sessionRequest,
          response: { 201: session },
        },
      },
      (request, reply) => {
        const { attempts, expiresIn, amount, currency } = request.body;
        const origin = allowedOrigin(request.caller.merchant, request.body.origin);
        const owned = newOwnedRow('ses', request.caller, service.now());
        const expiresAt = owned.createdAt + expiresIn * SECOND;
        const secret = newSecret();
        void reply.status(201);
        return service.store.transaction(async (trx) => {
          await trx
            .insertInto('sessions')
            .values({
              ...owned,
              secretHash: hashSecret(secret),
              origin,
              attemptsLeft: attempts,
              amount,
              currency,
              expiresAt,
            })
            .execute();
          return rememberReply(trx, request, 201, {
            id: owned.id + secret,
            origin,
            attempts,
            amount,
            currency,
            expiresAt: isoTime(expiresAt),
          });
        });
      },
    );
  },
  jobs: [
    {
      name: 'sweep-sessions',
      everyMs: MINUTE,
      run: ({ store, now }) => sweep(store.db, 'sessions', 'expiresAt', now()),
    },
  ],
};
