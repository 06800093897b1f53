import { checkExpiry } from '@cardframe/card';
import { deleted, idParams, pageOf } from '@cardframe/protocol/http/common';
import { securityCodeRule } from '@cardframe/protocol/http/tokens';
import {
  paymentMethod,
  paymentMethodQuery,
  paymentMethodRequest,
  type PaymentMethodUpdate,
  paymentMethodUpdate,
} from '@cardframe/protocol/http/vault';
import { ApiError } from '../http/api-error.ts';
import { type App, publishableKey, secretKey } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import type { Service } from '../service.ts';
import { fetchPage, ownedBy } from '../store/queries.ts';
import { spendToken } from '../tokens/spend.ts';
import { getCustomer } from './customers.ts';
import { erase } from './erase.ts';
import {
  getPaymentMethod,
  getSavedCard,
  type PaymentMethodRow,
  presentPaymentMethod,
  savePaymentMethods,
  summaryOf,
} from './payment-methods.ts';

export function paymentMethodRoutes(app: App, service: Service): void {
  const { db, transaction } = service.store;

  app.post(
    '/v1/payment-methods',
    {
      config: secretKey,
      schema: {
        summary: 'Spend a token to save its card or bank account',
        body: paymentMethodRequest,
        response: { 201: paymentMethod },
      },
    },
    (request, reply) =>
      transaction(async (trx) => {
        const { token, customer, metadata } = request.body;
        const { instrument, paymentMethod: saved } = await spendToken(
          service,
          trx,
          request.caller,
          token,
          'save',
        );
        if (instrument.type === 'secret' || saved) {
          throw new ApiError('wrong_token_type', {
            message: 'Only a card or bank account token can become a payment method.',
            field: 'token',
          });
        }
        const [row] = await savePaymentMethods(service, trx, request.caller, [
          { instrument, customer, metadata },
        ]);
        void reply.status(201);
        return rememberReply(trx, request, 201, presentPaymentMethod(row!));
      }),
  );

  app.get(
    '/v1/payment-methods',
    {
      config: secretKey,
      schema: {
        summary: 'List payment methods',
        querystring: paymentMethodQuery,
        response: { 200: pageOf(paymentMethod) },
      },
    },
    ({ caller, query }) => {
      let matching = db.selectFrom('paymentMethods').selectAll().where(ownedBy(caller));
      if (query.customer) matching = matching.where('customerId', '=', query.customer);
      if (query.fingerprint) matching = matching.where('fingerprint', '=', query.fingerprint);
      return fetchPage(matching, query, presentPaymentMethod);
    },
  );

  app.get(
    '/v1/payment-methods/:id',
    {
      config: secretKey,
      schema: { summary: 'Read a payment method', params: idParams, response: { 200: paymentMethod } },
    },
    async ({ caller, params }) => presentPaymentMethod(await getPaymentMethod(db, caller, params.id)),
  );

  app.get(
    '/v1/payment-methods/:id/security-code',
    {
      config: publishableKey,
      schema: {
        summary: "A saved card's brand, for the frame that asks for its code",
        params: idParams,
        response: { 200: securityCodeRule },
      },
    },
    async ({ caller, params }) => ({ brand: (await getSavedCard(db, caller, params.id)).brand }),
  );

  app.patch(
    '/v1/payment-methods/:id',
    {
      config: secretKey,
      schema: {
        summary: 'Change the expiry, customer or metadata',
        params: idParams,
        body: paymentMethodUpdate,
        response: { 200: paymentMethod },
      },
    },
    ({ caller, params, body }) =>
      transaction(async (trx) => {
        if (body.customer) await getCustomer(trx, caller, body.customer, 'customer');
        const row = await getPaymentMethod(trx, caller, params.id, { lock: true });
        const changes = {
          summary: body.card ? withExpiry(row, body.card, service.now()) : row.summary,
          customerId: body.customer === undefined ? row.customerId : body.customer,
          metadata: body.metadata ? JSON.stringify(body.metadata) : row.metadata,
        };
        await trx.updateTable('paymentMethods').set(changes).where('id', '=', row.id).execute();
        return presentPaymentMethod({ ...row, ...changes });
      }),
  );

  app.delete(
    '/v1/payment-methods/:id',
    {
      config: secretKey,
      schema: { summary: 'Erase a payment method', params: idParams, response: { 200: deleted } },
    },
    ({ caller, params }) => erase(service, caller, 'paymentMethods', params.id),
  );
}

function withExpiry(
  row: PaymentMethodRow,
  change: NonNullable<PaymentMethodUpdate['card']>,
  now: number,
): string {
  const summary = summaryOf(row);
  if (summary.type !== 'card')
    throw new ApiError('invalid_request', { message: 'Only a card has an expiry.', field: 'card' });
  const result = checkExpiry(
    change.expMonth ?? summary.card.expMonth,
    change.expYear ?? summary.card.expYear,
    { now: new Date(now) },
  );
  if (!result.ok)
    throw new ApiError('invalid_card', { message: result.message, field: `card.${result.field}` });
  return JSON.stringify({
    ...summary,
    card: { ...summary.card, expMonth: result.expMonth, expYear: result.expYear },
  });
}
