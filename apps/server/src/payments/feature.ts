import type { Feature } from '../features.ts';
import { operationRoutes } from './operation-routes.ts';
import { paymentRoutes } from './payment-routes.ts';
import { reconcile } from './reconcile.ts';

export const feature: Feature = {
  routes(app, service) {
    paymentRoutes(app, service);
    operationRoutes(app, service);
  },
  jobs: [{ name: 'reconcile-payments', everyMs: 500, run: reconcile }],
};
