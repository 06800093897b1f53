import type { Feature } from '../features.ts';
import { sweep } from '../store/queries.ts';
import { MINUTE } from '../time.ts';

export const feature: Feature = {
  jobs: [
    {
      name: 'sweep-rate-counters',
      everyMs: MINUTE,
      run: ({ store, now }) => sweep(store.db, 'rateCounters', 'endsAt', now() - MINUTE),
    },
  ],
};
