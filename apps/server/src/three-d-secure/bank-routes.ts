import formBody from '@fastify/formbody';
import { idParams } from '@cardframe/protocol/http/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { StepAnswer } from '../connectors/connector.ts';
import type { App } from '../http/types.ts';
import { changePayment } from '../payments/change.ts';
import { actionUrl } from '../payments/links.ts';
import type { PaymentRecord } from '../payments/records.ts';
import type { Service } from '../service.ts';
import { sendBankReturn } from './documents.ts';
import { claimedStatus, isMethodNotification } from './messages.ts';
import { heedResult, resume } from './resume.ts';
import { openHandle, returnUrlOf } from './state.ts';

const options = { config: { auth: 'none' }, schema: { hide: true, params: idParams } } as const;

/** The text among a request's query and form fields. */
function parametersOf({ query, body }: FastifyRequest): Record<string, string> {
  const entries = [...Object.entries(Object(query)), ...Object.entries(Object(body))];
  return Object.fromEntries(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );
}

/** Where banks and processors report back. These come cross-site, so the URL says which payment, and no cookie. */
export async function bankRoutes(app: App, service: Service): Promise<void> {
  await app.register(formBody);

  async function comeBack(
    request: FastifyRequest,
    reply: FastifyReply,
    before: PaymentRecord,
    answer: StepAnswer | undefined,
  ): Promise<FastifyReply> {
    const payment = answer ? await resume(service, before.id, answer) : before;
    const { authentication } = payment.details;
    const returnUrl = returnUrlOf(payment);
    if (!authentication?.redirected || !returnUrl) return sendBankReturn(request, reply);
    const hasNextStep =
      payment.phase === 'authenticating' &&
      JSON.stringify(authentication.step) !== JSON.stringify(before.details.authentication?.step);
    return reply.redirect(hasNextStep ? actionUrl(service, payment) : returnUrl, 303);
  }

  app.post('/v1/3ds/:id/method', options, async (request, reply) => {
    const { id } = await openHandle(service, 'ntf', request.params.id);
    await changePayment(service, id, ({ details: { authentication } }) => {
      if (isMethodNotification(authentication?.step, parametersOf(request).threeDSMethodData))
        authentication!.methodNotified = true;
    });
    return sendBankReturn(request, reply);
  });

  app.post('/v1/3ds/:id/challenge', options, async (request, reply) => {
    const payment = await openHandle(service, 'ntf', request.params.id);
    const { cres = '' } = parametersOf(request);
    const transStatus = claimedStatus(payment.details.authentication?.step, cres);
    return comeBack(
      request,
      reply,
      payment,
      transStatus ? { type: 'challenge', cres, transStatus } : undefined,
    );
  });

  app.route({
    ...options,
    method: ['GET', 'POST'],
    url: '/v1/3ds/:id/return',
    async handler(request, reply) {
      const payment = await openHandle(service, 'ntf', request.params.id);
      return comeBack(request, reply, payment, { type: 'redirect', parameters: parametersOf(request) });
    },
  });

  // Nothing shows who sent this, so its content is ignored and the processor is asked.
  app.post('/v1/3ds/:id/result', options, async (request, reply) => {
    const payment = await openHandle(service, 'ntf', request.params.id);
    await heedResult(service, payment.id);
    return reply.status(204).send();
  });
}
