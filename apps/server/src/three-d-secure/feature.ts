import type { Feature } from '../features.ts';
import type { App } from '../http/types.ts';
import { actionRoutes } from './action-routes.ts';
import { bankRoutes } from './bank-routes.ts';
import { documentRoutes } from './documents.ts';

export const feature: Feature = {
  async routes(app, service) {
    documentRoutes(app, service);
    actionRoutes(app, service);
    // In a scope of their own, so that only these take forms.
    await app.register((scope: App) => bankRoutes(scope, service));
  },
};
