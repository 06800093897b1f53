import { type Language, resolveLanguage } from '@cardframe/frames/locales/index';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ApiError } from '../http/api-error.ts';
import type { Merchant } from '../merchants/merchants.ts';
import { allowsOrigin } from '../merchants/origins.ts';
import type { Service } from '../service.ts';
import { type FrameDocument, sendFrameDocument } from './document.ts';
import { fontFaces } from './fonts.ts';

/** Long enough for one download to serve all of a form's frames; short enough for a changed setting to arrive soon. */
const MAX_AGE = 30;

export interface MerchantFrame {
  key: string;
  merchant: Merchant;
  language: Language;
}

export type MerchantDocument = Omit<FrameDocument, 'ancestors' | 'language' | 'maxAge'>;

async function admit(service: Service, request: FastifyRequest): Promise<MerchantFrame> {
  const { key, locale } = request.query as Record<string, unknown>;
  const caller = typeof key === 'string' && key.startsWith('pk_') && (await service.findCaller(key));
  if (!caller) throw new ApiError('invalid_key', { message: 'This publishable key is unknown or revoked.' });
  // frame-ancestors does the refusing, but a page cannot see why. This only explains it.
  const page = URL.parse(request.headers.referer ?? '')?.origin;
  const ours = page === service.config.origin || request.headers['sec-fetch-site'] === 'same-origin';
  if (page && !ours && !allowsOrigin(caller.merchant.settings.origins, page)) {
    const message = `${page} is not an allowed origin. The operator adds it with "cardframe merchant".`;
    throw new ApiError('origin_not_allowed', { message });
  }
  return { key, merchant: caller.merchant, language: resolveLanguage(String(locale)) };
}

/** Answers `?key=&locale=` with a document that only the merchant's pages may frame, or with one that says why not. */
export async function sendMerchantDocument(
  service: Service,
  request: FastifyRequest,
  reply: FastifyReply,
  describe: (frame: MerchantFrame) => MerchantDocument,
): Promise<FastifyReply> {
  let frame: MerchantFrame;
  try {
    frame = await admit(service, request);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const refusal = { entry: 'refusal', title: error.message, data: error.body.error, ancestors: ['*'] };
    return sendFrameDocument(request, reply.status(error.status), refusal);
  }
  const document = describe(frame);
  return sendFrameDocument(request, reply, {
    ...document,
    language: frame.language,
    style: (document.style ?? '') + (await fontFaces(service.store.db)),
    ancestors: frame.merchant.settings.origins,
    allow: { 'connect-src': "'self'", 'font-src': "'self'", ...document.allow },
    maxAge: MAX_AGE,
  });
}
