import type { AuthenticationData } from '@cardframe/frames/authentication/data';
import { authenticationWording } from '@cardframe/frames/authentication/wording';
import { type Language, localeFor, resolveLanguage } from '@cardframe/frames/locales/index';
import { FRAME_ROLES } from '@cardframe/protocol/frames/authentication';
import { windowSize } from '@cardframe/protocol/http/authentication';
import { idParams } from '@cardframe/protocol/http/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import { sendFrameDocument } from '../frames/document.ts';
import { type MerchantDocument, sendMerchantDocument } from '../frames/merchant-document.ts';
import { ApiError } from '../http/api-error.ts';
import type { App } from '../http/types.ts';
import { findByHandle } from '../payments/links.ts';
import type { Service } from '../service.ts';
import { emvHeader } from '../tokens/token-request.ts';

const config = { auth: 'none' } as const;
// No list of banks' hosts exists. The merchant's own policy names only the service, since their frames nest in ours.
const BANKS = { 'connect-src': "'self'", 'frame-src': '*', 'form-action': '*' };

function browserLanguage({ headers }: FastifyRequest): Language {
  return resolveLanguage(headers['accept-language']?.split(/[,;]/)[0]);
}

function describe(
  request: FastifyRequest,
  language: Language,
  data: Pick<AuthenticationData, 'action' | 'role' | 'windowSize'>,
): MerchantDocument {
  const wording = authenticationWording(language);
  return {
    entry: 'authentication',
    title: wording.title,
    dir: localeFor(language).dir,
    data: { ...data, wording, acceptHeader: emvHeader(request, 'accept') } satisfies AuthenticationData,
    allow: BANKS,
    embedsOthers: ['show', 'popup', 'redirect'].includes(data.role),
  };
}

/** The page that ends a bank's frame or window. It holds nothing, so anyone may frame it. */
export function sendBankReturn(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const language = browserLanguage(request);
  const { title, waiting, done } = authenticationWording(language);
  const { dir } = localeFor(language);
  return sendFrameDocument(request, reply, {
    entry: 'bank-return',
    title,
    language,
    dir,
    data: { waiting, done },
    ancestors: ['*'],
  });
}

export function documentRoutes(app: App, service: Service): void {
  app.get(
    '/v1/frames/authentication/:id/:role/:size',
    {
      config,
      schema: { hide: true, params: idParams.extend({ role: z.enum(FRAME_ROLES), size: windowSize }) },
      // Unlike a merchant's other frames, this one is for one shopper.
      onSend: (_, reply, __, done) => {
        void reply.header('cache-control', 'no-store');
        done();
      },
    },
    async (request, reply) => {
      const { id, role, size } = request.params;
      const payment = await findByHandle(service, 'act', id);
      return sendMerchantDocument(service, request, reply, ({ merchant, language }) => {
        if (payment?.merchantId === merchant.id)
          return describe(request, language, { action: id, role, windowSize: size });
        const { error } = new ApiError('invalid_action').body;
        return { entry: 'refusal', title: error.message, data: error };
      });
    },
  );

  app.get(
    '/v1/authentications/:id',
    {
      config,
      schema: {
        hide: true,
        params: idParams,
        querystring: z.object({ locale: z.string().optional(), popup: windowSize.optional() }),
      },
    },
    async (request, reply) => {
      const { locale, popup } = request.query;
      const payment = await findByHandle(service, 'act', request.params.id);
      if (!payment || (!popup && !payment.details.returnUrl)) {
        const { status, message } = new ApiError(payment ? 'return_url_required' : 'invalid_action');
        const notice = { entry: 'authentication-notice', title: message, data: null, ancestors: [] };
        return sendFrameDocument(request, reply.status(status), notice);
      }
      const language = locale ? resolveLanguage(locale) : browserLanguage(request);
      const document = describe(request, language, {
        action: request.params.id,
        role: popup ? 'popup' : 'redirect',
        windowSize: popup ?? '05',
      });
      return sendFrameDocument(request, reply, { ...document, language, ancestors: [] });
    },
  );
}
