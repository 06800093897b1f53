import { deleted, idParams, pageOf, pageQuery } from '@cardframe/protocol/http/common';
import { secret, secretRequest } from '@cardframe/protocol/http/vault';
import { ApiError } from '../http/api-error.ts';
import { type App, secretKey } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { fetchPage, ownedBy } from '../store/queries.ts';
import type { Trx } from '../store/tables.ts';
import { spendToken } from '../tokens/spend.ts';
import { erase } from './erase.ts';
import { getSecret, presentSecret, saveSecret } from './secrets.ts';

/** No route gives a secret's value back: only the outbound proxy can use it. */
export function secretRoutes(app: App, service: Service): void {
  const { db, transaction } = service.store;

  async function valueOf(trx: Trx, scope: Scope, token: string): Promise<string> {
    const { instrument } = await spendToken(service, trx, scope, token, 'save');
    if (instrument.type !== 'secret') {
      throw new ApiError('wrong_token_type', {
        message: 'Only the token of a secret field can become a secret.',
        field: 'token',
      });
    }
    return instrument.secret.value;
  }

  app.post(
    '/v1/secrets',
    {
      config: secretKey,
      schema: { summary: 'Store a secret', body: secretRequest, response: { 201: secret } },
    },
    (request, reply) =>
      transaction(async (trx) => {
        const { caller, body } = request;
        const row = await saveSecret(
          service,
          trx,
          caller,
          body.value ?? (await valueOf(trx, caller, body.token!)),
          body,
        );
        void reply.status(201);
        return rememberReply(trx, request, 201, presentSecret(row));
      }),
  );

  app.get(
    '/v1/secrets',
    {
      config: secretKey,
      schema: {
        summary: 'List secrets, without their values',
        querystring: pageQuery,
        response: { 200: pageOf(secret) },
      },
    },
    ({ caller, query }) =>
      fetchPage(db.selectFrom('secrets').selectAll().where(ownedBy(caller)), query, presentSecret),
  );

  app.get(
    '/v1/secrets/:id',
    {
      config: secretKey,
      schema: { summary: 'Read a secret, without its value', params: idParams, response: { 200: secret } },
    },
    async ({ caller, params }) => presentSecret(await getSecret(db, caller, params.id)),
  );

  app.delete(
    '/v1/secrets/:id',
    {
      config: secretKey,
      schema: { summary: 'Erase a secret', params: idParams, response: { 200: deleted } },
    },
    ({ caller, params }) => erase(service, caller, 'secrets', params.id),
  );
}
