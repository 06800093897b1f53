import { idParams, pageOf } from '@cardframe/protocol/http/common';
import { payment, paymentQuery, paymentRequest } from '@cardframe/protocol/http/payments';
import { type App, secretKey } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import { firstIdAt } from '../ids.ts';
import type { Service } from '../service.ts';
import { fetchPage, ownedBy } from '../store/queries.ts';
import { createPayment } from './create.ts';
import { phasesWith } from './machine.ts';
import { presentPayment } from './present.ts';
import { getPayment, toPayment } from './records.ts';

export function paymentRoutes(app: App, service: Service): void {
  const { db } = service.store;

  app.post(
    '/v1/payments',
    {
      config: secretKey,
      schema: {
        summary: 'Pay with a token or a payment method',
        body: paymentRequest,
        response: { 201: payment },
      },
    },
    async (request, reply) => {
      const created = await createPayment(service, request.caller, request.body, (trx, recorded) =>
        rememberReply(trx, request, 201, presentPayment(service, recorded)),
      );
      return reply.status(201).send(presentPayment(service, created));
    },
  );

  app.get(
    '/v1/payments',
    {
      config: secretKey,
      schema: { summary: 'List payments', querystring: paymentQuery, response: { 200: pageOf(payment) } },
    },
    ({ caller, query }) => {
      const { status, customer, paymentMethod, createdFrom, createdBefore } = query;
      let matching = db.selectFrom('payments').selectAll().where(ownedBy(caller));
      if (status) matching = matching.where('phase', 'in', phasesWith(status));
      if (customer) matching = matching.where('customerId', '=', customer);
      if (paymentMethod) matching = matching.where('paymentMethodId', '=', paymentMethod);
      if (createdFrom) matching = matching.where('id', '>=', boundAt(createdFrom));
      if (createdBefore) matching = matching.where('id', '<', boundAt(createdBefore));
      return fetchPage(matching, query, (row) => presentPayment(service, toPayment(row)));
    },
  );

  app.get(
    '/v1/payments/:id',
    {
      config: secretKey,
      schema: { summary: 'Read a payment', params: idParams, response: { 200: payment } },
    },
    async ({ caller, params }) => presentPayment(service, await getPayment(db, params.id, caller)),
  );
}

/** Ids hold their time, up to the year 2141, so the index that pages also filters by date. */
function boundAt(instant: string): string {
  return firstIdAt('pay', Math.min(Date.parse(instant), Date.UTC(2141, 0)));
}
