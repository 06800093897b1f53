import type { Service } from '../service.ts';
import { ApiError } from './api-error.ts';
import type { App } from './types.ts';

const WRONG_KIND = {
  secret: 'This route takes the secret key (sk_...), from your server.',
  publishable: 'This route takes the publishable key (pk_...).',
};

/** Checks the API key before the body is read, and sets `request.caller`. */
export function addAuthentication(app: App, service: Service): void {
  app.decorateRequest('caller');

  app.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.auth)
      throw new Error(`${String(method)} ${url} must say in config.auth which key it takes.`);
  });

  app.addHook('onRequest', async (request) => {
    const { auth = 'none' } = request.routeOptions.config;
    if (auth === 'none') return;
    const key = /^Bearer\s+(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const caller = key && (await service.findCaller(key));
    if (!caller) throw new ApiError('invalid_key', { headers: { 'www-authenticate': 'Bearer' } });
    if (caller.kind !== auth) throw new ApiError('wrong_key_type', { message: WRONG_KIND[auth] });
    request.caller = caller;
  });
}
