import {
  authenticationState,
  ending,
  stepAnswer,
  visit,
  windowSize,
} from '@cardframe/protocol/http/authentication';
import { idParams } from '@cardframe/protocol/http/common';
import * as z from 'zod';
import type { App } from '../http/types.ts';
import { abandon } from '../payments/abandon.ts';
import { changePayment } from '../payments/change.ts';
import type { Service } from '../service.ts';
import { browserInfo } from '../tokens/token-request.ts';
import { resume } from './resume.ts';
import { openHandle, stateOf } from './state.ts';

const config = { auth: 'none' } as const;
const schema = {
  hide: true,
  params: idParams,
  querystring: z.object({ windowSize: windowSize.default('02') }),
  response: { 200: authenticationState },
};

/** What the authentication document calls. Each answers with where things stand. */
export function actionRoutes(app: App, service: Service): void {
  app.get('/v1/authentications/:id/state', { config, schema }, async ({ params, query }) =>
    stateOf(service, await openHandle(service, 'act', params.id), query.windowSize),
  );

  app.post(
    '/v1/authentications/:id/visit',
    { config, schema: { ...schema, body: visit } },
    async ({ params, query, body }) => {
      const { id } = await openHandle(service, 'act', params.id);
      const payment = await changePayment(service, id, ({ details }) => {
        const authentication = details.authentication!;
        if (authentication.status) return;
        authentication.popup = body.popup;
        authentication.redirected = body.redirected;
      });
      return stateOf(service, payment, query.windowSize);
    },
  );

  app.post(
    '/v1/authentications/:id/answer',
    { config, schema: { ...schema, body: stepAnswer } },
    async (request) => {
      const { type, acceptHeader, pageOrigin, completed } = request.body;
      const { id, details } = await openHandle(service, 'act', request.params.id);
      const { step, methodNotified } = details.authentication!;
      const browser = { ...browserInfo(request, request.body.browser, pageOrigin), acceptHeader };
      // Only a notification that went to the processor's own URL needs the browser's word.
      const notified = step?.type === 'method' && step.notificationUrl ? completed : methodNotified;
      const payment = await resume(
        service,
        id,
        type === 'method' ? { type, browser, completed: notified ? 'Y' : 'N' } : { type, browser },
      );
      return stateOf(service, payment, request.query.windowSize);
    },
  );

  app.post(
    '/v1/authentications/:id/end',
    { config, schema: { ...schema, body: ending } },
    async ({ params, query, body }) => {
      const { id } = await openHandle(service, 'act', params.id);
      const payment = await abandon(service, id, body.status === 'cancelled' ? 'shopper' : 'expired');
      return stateOf(service, payment, query.windowSize);
    },
  );
}
