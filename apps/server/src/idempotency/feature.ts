import type { Feature } from '../features.ts';
import { sweep } from '../store/queries.ts';
import { DAY, MINUTE } from '../time.ts';

export const feature: Feature = {
  jobs: [
    {
      name: 'sweep-idempotency-keys',
      everyMs: MINUTE,
      run: ({ store, now }) => sweep(store.db, 'idempotencyKeys', 'createdAt', now() - DAY),
    },
  ],
};
