import type { App } from '../http/types.ts';
import type { Service } from '../service.ts';
import { clientOf } from './client-address.ts';
import { rateLimiter } from './limiter.ts';

/** Limits every request that carries an API key, by the minute. */
export function addRateLimits(app: App, service: Service): void {
  const enforce = rateLimiter(service);

  app.addHook('onRequest', async (request) => {
    if (!request.caller) return;
    const { merchant, mode, kind, actor } = request.caller;
    const client = clientOf(request.ip);
    if (service.config.development && client.loopback) return;
    // The address goes first, so that one client cannot use up the whole shop's allowance.
    if (kind === 'publishable') {
      await enforce(
        `${merchant.id}:${mode}:${client.name}`,
        merchant.settings.requestsPerMinutePerAddress,
        'from this address',
      );
    }
    await enforce(actor, merchant.settings.requestsPerMinutePerKey, 'with this key');
  });
}
