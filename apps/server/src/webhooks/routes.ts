import { deleted, idParams, pageOf, pageQuery } from '@cardframe/protocol/http/common';
import {
  webhookDelivery,
  webhookDeliveryParams,
  webhookDeliveryQuery,
  webhookEndpoint,
  webhookEndpointRequest,
  webhookEndpointWithSecret,
} from '@cardframe/protocol/http/webhooks';
import { type App, secretKey as config } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import type { Service } from '../service.ts';
import { fetchPage, ownedBy } from '../store/queries.ts';
import { listDeliveries, retryDelivery } from './deliveries.ts';
import { createEndpoint, getEndpoint, presentEndpoint, removeEndpoint, rollSecret } from './endpoints.ts';

const ALL = '/v1/webhook-endpoints';
const ONE = `${ALL}/:id`;

export function webhookRoutes(app: App, service: Service): void {
  const { db, transaction } = service.store;

  app.post(
    ALL,
    {
      config,
      schema: {
        summary: 'Add a webhook endpoint',
        body: webhookEndpointRequest,
        response: { 201: webhookEndpointWithSecret },
      },
    },
    (request, reply) =>
      transaction(async (trx) => {
        const endpoint = await createEndpoint(service, trx, request.caller, request.body);
        void reply.status(201);
        return rememberReply(trx, request, 201, endpoint);
      }),
  );

  app.get(
    ALL,
    {
      config,
      schema: {
        summary: 'List webhook endpoints',
        querystring: pageQuery,
        response: { 200: pageOf(webhookEndpoint) },
      },
    },
    ({ caller, query }) =>
      fetchPage(db.selectFrom('webhookEndpoints').selectAll().where(ownedBy(caller)), query, presentEndpoint),
  );

  app.get(
    ONE,
    {
      config,
      schema: { summary: 'Read a webhook endpoint', params: idParams, response: { 200: webhookEndpoint } },
    },
    async ({ caller, params }) => presentEndpoint(await getEndpoint(db, caller, params.id)),
  );

  app.delete(
    ONE,
    {
      config,
      schema: { summary: 'Remove a webhook endpoint', params: idParams, response: { 200: deleted } },
    },
    ({ caller, params }) => removeEndpoint(service, caller, params.id),
  );

  app.post(
    `${ONE}/roll-secret`,
    {
      config,
      schema: {
        summary: "Replace a webhook endpoint's signing secret",
        params: idParams,
        response: { 200: webhookEndpointWithSecret },
      },
    },
    (request) =>
      transaction(async (trx) =>
        rememberReply(trx, request, 200, await rollSecret(service, trx, request.caller, request.params.id)),
      ),
  );

  app.get(
    `${ONE}/deliveries`,
    {
      config,
      schema: {
        summary: "List a webhook endpoint's deliveries",
        params: idParams,
        querystring: webhookDeliveryQuery,
        response: { 200: pageOf(webhookDelivery) },
      },
    },
    ({ caller, params, query }) => listDeliveries(db, caller, params.id, query),
  );

  app.post(
    `${ONE}/deliveries/:delivery/retry`,
    {
      config,
      schema: {
        summary: 'Send a webhook again',
        params: webhookDeliveryParams,
        response: { 200: webhookDelivery },
      },
    },
    ({ caller, params }) => retryDelivery(service, caller, params.id, params.delivery),
  );
}
