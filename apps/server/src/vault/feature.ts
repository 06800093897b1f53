import type { Feature } from '../features.ts';
import { MINUTE } from '../time.ts';
import { customerRoutes } from './customer-routes.ts';
import { vacuumErased } from './erase.ts';
import { paymentMethodRoutes } from './payment-method-routes.ts';
import { secretRoutes } from './secret-routes.ts';

export const feature: Feature = {
  routes(app, service) {
    paymentMethodRoutes(app, service);
    customerRoutes(app, service);
    secretRoutes(app, service);
  },
  jobs: [{ name: 'vacuum-erased', everyMs: 10 * MINUTE, run: vacuumErased }],
};
