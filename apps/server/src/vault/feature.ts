import type { Feature } from '../features.ts';
import { customerRoutes } from './customer-routes.ts';
import { paymentMethodRoutes } from './payment-method-routes.ts';
import { secretRoutes } from './secret-routes.ts';

export const feature: Feature = {
  routes(app, service) {
    paymentMethodRoutes(app, service);
    customerRoutes(app, service);
    secretRoutes(app, service);
  },
};
