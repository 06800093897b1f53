import { idParams } from '@cardframe/protocol/http/common';
import { token, tokenRecord, tokenRequest } from '@cardframe/protocol/http/tokens';
import * as z from 'zod';
import { ApiError } from '../http/api-error.ts';
import { type App, publishableKey, secretKey } from '../http/types.ts';
import { isIdempotent, rememberReply } from '../idempotency/hooks.ts';
import type { Service } from '../service.ts';
import { takeAttempt } from '../sessions/sessions.ts';
import { batched } from '../store/batched.ts';
import { bulkInserter } from '../store/bulk-insert.ts';
import { isoTime } from '../time.ts';
import { admitDirectTokenization, answerPreflight, foreignOrigin } from './cross-origin.ts';
import { publicSigningKeys, receiptSigner } from './receipts.ts';
import { readTokenRequest } from './token-request.ts';
import { factsOf, getToken, prepareToken, TOKEN_LIFETIME, type TokenRow, tokenStatus } from './token.ts';

export function tokenRoutes(app: App, service: Service): void {
  const { db, transaction } = service.store;
  const signReceipt = receiptSigner(service);
  const insertTokens = bulkInserter(service.store, 'tokens');
  // Tokens that arrive together share one durable commit.
  const commit = batched(async (rows: TokenRow[]) => {
    await insertTokens(rows);
    return rows;
  });

  app.post(
    '/v1/tokens',
    {
      config: publishableKey,
      schema: {
        summary: 'Trade a card, bank account or secret for a token',
        body: tokenRequest,
        response: { 201: token },
      },
      // The reply is built from a summary of the card. Parsing it again would take a twentieth of the time.
      serializerCompiler: () => JSON.stringify,
      onRequest(request, reply, done) {
        admitDirectTokenization(service, request, reply);
        done();
      },
    },
    async (request, reply) => {
      const { caller, body } = request;
      if (!body.session && caller.merchant.settings.requireSession) throw new ApiError('session_required');
      const pageOrigin = foreignOrigin(service, request) ?? body.pageOrigin;
      const content = await readTokenRequest(service, request, pageOrigin);
      const binding = body.session ? await takeAttempt(service, caller, body.session, pageOrigin) : undefined;
      const prepared = await prepareToken(service, db, caller, content, binding);
      const signing = signReceipt(caller, prepared.token).then((receipt) => ({ ...prepared.token, receipt }));
      void reply.status(201);
      if (!isIdempotent(request)) return (await Promise.all([signing, commit(prepared.row)]))[0];

      const result = await signing;
      return transaction(async (trx) => {
        await trx.insertInto('tokens').values(prepared.row).execute();
        return rememberReply(trx, request, 201, result);
      });
    },
  );

  app.options('/v1/tokens', { config: { auth: 'none' }, schema: { hide: true } }, (request, reply) =>
    answerPreflight(service, request, reply),
  );

  app.get(
    '/v1/tokens/:id',
    {
      config: secretKey,
      schema: {
        summary: 'Read a token without spending it',
        params: idParams,
        response: { 200: tokenRecord },
      },
    },
    async ({ caller, params }) => {
      const { row } = await getToken(service, db, caller, params.id);
      return {
        id: params.id,
        ...factsOf(row),
        status: tokenStatus(row, service.now()),
        createdAt: isoTime(row.createdAt),
        expiresAt: isoTime(row.createdAt + TOKEN_LIFETIME),
      };
    },
  );

  app.get(
    '/.well-known/jwks.json',
    {
      config: { auth: 'none' },
      schema: {
        summary: 'The keys that verify receipts',
        response: { 200: z.object({ keys: z.array(z.record(z.string(), z.unknown())) }) },
      },
    },
    async (_, reply) => {
      // A new key signs at once, so no cache may hold the old list.
      void reply.headers({ 'access-control-allow-origin': '*', 'cache-control': 'no-cache' });
      return { keys: await publicSigningKeys(service) };
    },
  );
}
