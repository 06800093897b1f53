import type { Feature } from '../features.ts';
import { sweep } from '../store/queries.ts';
import { SECOND } from '../time.ts';
import { tokenRoutes } from './routes.ts';
import { firstLiveTokenId } from './token.ts';

export const feature: Feature = {
  routes: tokenRoutes,
  jobs: [
    {
      name: 'sweep-tokens',
      everyMs: 10 * SECOND,
      async run({ store, now }) {
        await sweep(store.db, 'tokens', 'id', firstLiveTokenId(now()));
        await store.scrub();
      },
    },
  ],
};
