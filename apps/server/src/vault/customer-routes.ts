import { deleted, idParams, pageOf, pageQuery } from '@cardframe/protocol/http/common';
import { customer, customerRequest } from '@cardframe/protocol/http/vault';
import { type App, secretKey } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import type { Service } from '../service.ts';
import { fetchPage, newOwnedRow, ownedBy } from '../store/queries.ts';
import { getCustomer, presentCustomer } from './customers.ts';
import { erase } from './erase.ts';

export function customerRoutes(app: App, service: Service): void {
  const { db, transaction } = service.store;

  app.post(
    '/v1/customers',
    {
      config: secretKey,
      schema: { summary: 'Create a customer', body: customerRequest, response: { 201: customer } },
    },
    (request, reply) =>
      transaction(async (trx) => {
        const { name = null, email = null, metadata = {} } = request.body;
        const row = {
          ...newOwnedRow('cus', request.caller, service.now()),
          name,
          email,
          metadata: JSON.stringify(metadata),
        };
        await trx.insertInto('customers').values(row).execute();
        void reply.status(201);
        return rememberReply(trx, request, 201, presentCustomer(row));
      }),
  );

  app.get(
    '/v1/customers',
    {
      config: secretKey,
      schema: { summary: 'List customers', querystring: pageQuery, response: { 200: pageOf(customer) } },
    },
    ({ caller, query }) =>
      fetchPage(db.selectFrom('customers').selectAll().where(ownedBy(caller)), query, presentCustomer),
  );

  app.get(
    '/v1/customers/:id',
    {
      config: secretKey,
      schema: { summary: 'Read a customer', params: idParams, response: { 200: customer } },
    },
    async ({ caller, params }) => presentCustomer(await getCustomer(db, caller, params.id)),
  );

  app.patch(
    '/v1/customers/:id',
    {
      config: secretKey,
      schema: {
        summary: 'Change a customer',
        params: idParams,
        body: customerRequest,
        response: { 200: customer },
      },
    },
    ({ caller, params, body }) =>
      transaction(async (trx) => {
        const row = await getCustomer(trx, caller, params.id);
        const { name = row.name, email = row.email, metadata } = body;
        const changes = { name, email, metadata: metadata ? JSON.stringify(metadata) : row.metadata };
        await trx.updateTable('customers').set(changes).where('id', '=', row.id).execute();
        return presentCustomer({ ...row, ...changes });
      }),
  );

  app.delete(
    '/v1/customers/:id',
    {
      config: secretKey,
      schema: {
        summary: 'Erase a customer and its payment methods',
        params: idParams,
        response: { 200: deleted },
      },
    },
    ({ caller, params }) => erase(service, caller, 'customers', params.id),
  );
}
