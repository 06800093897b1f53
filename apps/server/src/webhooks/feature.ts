import type { Feature } from '../features.ts';
import { firstIdAt } from '../ids.ts';
import { sweep } from '../store/queries.ts';
import { DAY, HOUR } from '../time.ts';
import { deliverDue, POLL_MS } from './dispatch.ts';
import { webhookRoutes } from './routes.ts';

const RETENTION = 30 * DAY;

export const feature: Feature = {
  routes: webhookRoutes,
  jobs: [
    { name: 'deliver-webhooks', everyMs: POLL_MS, run: deliverDue },
    {
      name: 'sweep-webhooks',
      everyMs: HOUR,
      run: ({ store, now }) =>
        sweep(store.db, 'webhookDeliveries', 'id', firstIdAt('whd', now() - RETENTION)),
    },
  ],
};
