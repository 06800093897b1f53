import * as z from 'zod';
import type { Feature } from '../features.ts';
import { batched } from '../store/batched.ts';
import { sweep } from '../store/queries.ts';
import { HOUR } from '../time.ts';
import { announce, HEARTBEAT, withdraw } from './presence.ts';

export const feature: Feature = {
  routes(app, service) {
    app.addHook('onReady', () => announce(service));
    // A row that cannot be removed lapses by itself.
    app.addHook('onClose', () => withdraw(service).catch(() => {}));

    // A real write, since a full or read-only database still answers reads. A flood of probes shares one.
    const probe = batched(async (calls: void[]) => {
      await announce(service);
      return calls;
    });
    app.get(
      '/ready',
      {
        config: { auth: 'none' },
        schema: {
          summary:
            'Whether this node should get traffic: it can write to the database and is not shutting down',
          response: { 200: z.object({ status: z.literal('ready') }) },
        },
      },
      async () => {
        await probe();
        return { status: 'ready' as const };
      },
    );
  },
  jobs: [
    { name: 'heartbeat', everyMs: HEARTBEAT, run: announce },
    {
      name: 'sweep-nodes',
      everyMs: HOUR,
      run: ({ store, now }) => sweep(store.db, 'nodes', 'seenAt', now() - HOUR),
    },
  ],
};
