import type { Feature } from '../features.ts';
import { HOUR } from '../time.ts';
import { processorWebhookRoute } from './webhooks/route.ts';
import { forgetOldEvents } from './webhooks/seen-events.ts';

export const feature: Feature = {
  routes: processorWebhookRoute,
  jobs: [{ name: 'sweep-processor-events', everyMs: HOUR, run: forgetOldEvents }],
};
