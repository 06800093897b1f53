import type { FastifyReply, FastifyRequest } from 'fastify';
import { ApiError } from '../http/api-error.ts';
import { toMerchant } from '../merchants/merchants.ts';
import { allowsOrigin } from '../merchants/origins.ts';
import type { Service } from '../service.ts';

/** The origin of the page that sent this, unless that is one of our frames or no browser at all. */
export function foreignOrigin(service: Service, request: FastifyRequest): string | undefined {
  const { origin, 'sec-fetch-site': site } = request.headers;
  return site === 'same-origin' || origin === service.config.origin ? undefined : origin;
}

/** Lets a merchant's own page tokenize, if the operator has allowed that. */
export function admitDirectTokenization(
  service: Service,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const origin = foreignOrigin(service, request);
  if (origin === undefined) return;
  const { directTokenization, origins } = request.caller.merchant.settings;
  if (!directTokenization) throw new ApiError('direct_tokenization_disabled');
  if (!allowsOrigin(origins, origin)) throw new ApiError('origin_not_allowed');
  void reply.headers({
    'access-control-allow-origin': origin,
    'access-control-expose-headers': 'retry-after',
    vary: 'origin',
  });
}

/** A preflight carries no key, so it passes if any merchant could accept it. The POST is then checked exactly. */
export async function answerPreflight(
  service: Service,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const origin = request.headers.origin ?? '';
  const candidates = await service.store.db
    .selectFrom('merchants')
    .selectAll()
    .where('settings', 'like', '%"directTokenization":true%')
    .execute();
  if (!candidates.some((row) => allowsOrigin(toMerchant(row).settings.origins, origin)))
    throw new ApiError('direct_tokenization_disabled');
  return reply
    .status(204)
    .headers({
      'access-control-allow-origin': origin,
      'access-control-allow-methods': 'POST',
      'access-control-allow-headers': 'authorization, content-type, idempotency-key',
      'access-control-max-age': '600',
      vary: 'origin',
    })
    .send();
}
