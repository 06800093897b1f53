import { ApiError } from '../http/api-error.ts';
import type { App } from '../http/types.ts';
import type { Service } from '../service.ts';
import { MINUTE, SECOND } from '../time.ts';
import { clientOf } from './client-address.ts';
import { hitCounter } from './counters.ts';

/** Limits every request that carries an API key, by the minute. */
export function addRateLimits(app: App, service: Service): void {
  const count = hitCounter(service.store.db);

  async function enforce(name: string, limit: number, what: string): Promise<void> {
    if (limit === 0) return;
    const now = service.now();
    const endsAt = now - (now % MINUTE) + MINUTE;
    if ((await count({ name, endsAt })) <= limit) return;
    const seconds = Math.ceil((endsAt - now) / SECOND);
    throw new ApiError('rate_limited', {
      message: `More than ${limit} requests a minute ${what}. Try again in ${seconds} s.`,
      headers: { 'retry-after': String(seconds) },
    });
  }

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
