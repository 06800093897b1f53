import { idParams, pageOf, pageQuery } from '@cardframe/protocol/http/common';
import {
  captureRequest,
  type Payment,
  payment,
  refund,
  refundRequest,
} from '@cardframe/protocol/http/payments';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { ApiError } from '../http/api-error.ts';
import { type App, secretKey } from '../http/types.ts';
import { rememberReply } from '../idempotency/hooks.ts';
import type { Service } from '../service.ts';
import { fetchPage } from '../store/queries.ts';
import type { Trx } from '../store/tables.ts';
import { abandon } from './abandon.ts';
import { cancelPlan, capturePlan, operate, refundPlan } from './operations.ts';
import { presentPayment, presentRefund } from './present.ts';
import { connectorOf } from './processor.ts';
import { getPayment, type PaymentRecord, toOperation } from './records.ts';

export function operationRoutes(app: App, service: Service): void {
  const { db } = service.store;

  const remember = (request: FastifyRequest, trx: Trx, recorded: PaymentRecord): Promise<Payment> =>
    rememberReply(trx, request, 200, presentPayment(service, recorded));

  /** Throws `no_connector` if the payment's account is gone, since an operation would then wait for ever. */
  async function operable(request: FastifyRequest<{ Params: { id: string } }>): Promise<PaymentRecord> {
    const found = await getPayment(db, request.params.id, request.caller);
    await connectorOf(service, found);
    return found;
  }

  async function changeHold(
    request: FastifyRequest,
    id: string,
    plan: Parameters<typeof operate>[2],
  ): Promise<Payment> {
    const done = await operate(service, id, plan, (trx, recorded) =>
      remember(request, trx, recorded.payment),
    );
    const { kind, details } = done.operation;
    if (details.failure) {
      const code = details.failure.declineCode ?? details.failure.code;
      throw new ApiError('processor_refused', {
        message: `The processor refused to ${kind} this payment (${code}).`,
      });
    }
    return presentPayment(service, done.payment);
  }

  app.post(
    '/v1/payments/:id/capture',
    {
      config: secretKey,
      schema: {
        summary: 'Take all or part of a hold',
        params: idParams,
        body: captureRequest,
        response: { 200: payment },
      },
    },
    async (request) => {
      const { id } = await operable(request);
      return changeHold(request, id, capturePlan(request.body.amount));
    },
  );

  app.post(
    '/v1/payments/:id/cancel',
    {
      config: secretKey,
      schema: {
        summary: 'Release a hold, or end a payment that waits for the shopper',
        params: idParams,
        body: z.strictObject({}),
        response: { 200: payment },
      },
    },
    async (request) => {
      const { id, phase } = await operable(request);
      if (phase === 'authenticating') {
        const ended = await abandon(service, id, 'merchant', (trx, recorded) =>
          remember(request, trx, recorded),
        );
        if (ended.phase === 'cancelled' || ended.phase === 'abandoning')
          return presentPayment(service, ended);
      }
      return changeHold(request, id, cancelPlan('merchant'));
    },
  );

  app.post(
    '/v1/payments/:id/refunds',
    {
      config: secretKey,
      schema: {
        summary: 'Refund all or part of a payment',
        params: idParams,
        body: refundRequest,
        response: { 201: refund },
      },
    },
    async (request, reply) => {
      const { id } = await operable(request);
      const done = await operate(service, id, refundPlan(request.body), (trx, recorded) =>
        rememberReply(trx, request, 201, presentRefund(recorded.payment, recorded.operation)),
      );
      return reply.status(201).send(presentRefund(done.payment, done.operation));
    },
  );

  app.get(
    '/v1/payments/:id/refunds',
    {
      config: secretKey,
      schema: {
        summary: "List a payment's refunds",
        params: idParams,
        querystring: pageQuery,
        response: { 200: pageOf(refund) },
      },
    },
    async ({ caller, params, query }) => {
      const refunded = await getPayment(db, params.id, caller);
      const refunds = db
        .selectFrom('paymentOperations')
        .selectAll()
        .where('paymentId', '=', refunded.id)
        .where('kind', '=', 'refund');
      return fetchPage(refunds, query, (row) => presentRefund(refunded, toOperation(row)));
    },
  );
}
