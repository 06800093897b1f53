import type { FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';
import { matchesHash } from '../../crypto/primitives.ts';
import { ApiError } from '../../http/api-error.ts';
import { rateLimiter } from '../../rate-limits/limiter.ts';
import type { Service } from '../../service.ts';
import { findInboundRoute, type InboundAccess } from '../routes/stored-routes.ts';

/** For partners that can be given nothing but a URL. */
const KEY_PARAMETER = 'cardframe-key';

const admitted = new WeakMap<FastifyRequest, InboundAccess>();

export function accessOf(request: FastifyRequest): InboundAccess {
  return admitted.get(request)!;
}

export function withoutRouteKey(query: string): string {
  return query
    .split('&')
    .filter((pair) => !new URLSearchParams(pair).has(KEY_PARAMETER))
    .join('&');
}

function isWithin(ip: string, ranges: string[]): boolean {
  if (!ipaddr.isValid(ip)) return false;
  const address = ipaddr.process(ip);
  return ranges
    .map((range) => ipaddr.parseCIDR(range))
    .some((range) => range[0].kind() === address.kind() && address.match(range));
}

/** A hook that checks the route's own key, addresses and rate before the body is read. */
export function admitPartners(service: Service): (request: FastifyRequest) => Promise<void> {
  const enforce = rateLimiter(service);
  return async (request) => {
    const access = await findInboundRoute(service, (request.params as { route: string }).route);
    if (!access) throw new ApiError('not_found', { message: 'There is no such inbound route.' });
    const { id, keyHash, allowFrom } = access.route;
    if (allowFrom.length > 0 && !isWithin(request.ip, allowFrom))
      throw new ApiError('route_forbidden', {
        message: 'This inbound route takes no requests from your address.',
      });
    const key =
      request.headers['cardframe-route-key'] ?? (request.query as Record<string, unknown>)[KEY_PARAMETER];
    if (keyHash && !matchesHash(String(key), Buffer.from(keyHash, 'base64')))
      throw new ApiError('route_forbidden');
    await enforce(id, access.scope.merchant.settings.requestsPerMinutePerKey, 'on this route');
    admitted.set(request, access);
  };
}
