import { checkSecurityCode } from '@cardframe/card';
import type { BrowserFacts, TokenRequest } from '@cardframe/protocol/http/tokens';
import type { FastifyRequest } from 'fastify';
import { ApiError } from '../http/api-error.ts';
import type { Service } from '../service.ts';
import { readBankAccount, readCard } from '../vault/instrument.ts';
import { getSavedCard } from '../vault/payment-methods.ts';
import { type BrowserInfo, instrumentContent, type TokenContent } from './token.ts';

/** EMV 3DS cuts both headers here. */
const MAX_HEADER_LENGTH = 2048;

type Request = FastifyRequest<{ Body: TokenRequest }>;

/** Judges what was sent, by the rules that the frames use, and gives what the token is to hold. */
export async function readTokenRequest(
  service: Service,
  request: Request,
  pageOrigin: string | undefined,
): Promise<TokenContent> {
  const { browser, billing } = request.body;
  const content = { ...(await readContent(service, request)), billing };
  return browser ? { ...content, browser: browserInfo(request, browser, pageOrigin) } : content;
}

/** What a script could tell of the browser, with what its request tells. */
export function browserInfo(
  request: FastifyRequest,
  facts: BrowserFacts,
  pageOrigin: string | undefined,
): BrowserInfo {
  return { ...facts, ...sender(request), acceptHeader: emvHeader(request, 'accept'), pageOrigin };
}

async function readContent(service: Service, request: Request): Promise<TokenContent> {
  const { body, caller } = request;
  switch (body.type) {
    case 'card':
      return instrumentContent(
        readCard(caller.merchant, body.card, { now: service.now(), cvvOptional: body.cvvOptional }),
      );
    case 'bank_account': {
      const consent = body.consent && {
        text: body.consent.text,
        acceptedAt: service.now(),
        ...sender(request),
      };
      return instrumentContent({ ...readBankAccount(body.bankAccount), consent });
    }
    case 'secret':
      return instrumentContent({ type: 'secret', secret: body.secret });
    case 'cvv': {
      const card = await getSavedCard(service.store.db, caller, body.paymentMethod);
      const result = checkSecurityCode(body.cvv, card.network ?? card.brand);
      if (!result.ok) throw new ApiError('invalid_card', { message: result.message, field: 'cvv' });
      return { facts: { type: 'cvv', card, paymentMethod: body.paymentMethod }, cvv: result.cvv };
    }
  }
}

function sender(request: FastifyRequest): { ip: string; userAgent: string } {
  return { ip: request.ip, userAgent: emvHeader(request, 'user-agent') };
}

export function emvHeader(request: FastifyRequest, name: 'accept' | 'user-agent'): string {
  return (request.headers[name] ?? '').slice(0, MAX_HEADER_LENGTH);
}
