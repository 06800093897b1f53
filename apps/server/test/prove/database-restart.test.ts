import { expect, onTestFinished, test } from 'vitest';
import { startCluster } from '../../../../scripts/test/postgres-cluster.ts';
import { postgresUrl } from '../support/database.ts';
import { startLoad } from '../support/load.ts';
import { productionVault, startNode, until } from '../support/production.ts';

test.runIf(postgresUrl)(
  'a restart or a crash of PostgreSQL under load gives clean 503s, then recovery',
  async () => {
    // One of its own, since the other tests go on using theirs.
    const cluster = await startCluster();
    onTestFinished(cluster.remove);
    const vault = await productionVault({ CARDFRAME_DATABASE_URL: cluster.url });
    const node = await startNode(vault, { CARDFRAME_METRICS_PORT: '0' });
    const load = startLoad(() => node);
    const probes = async () => [
      (await node.request('GET', '/health')).status,
      (await node.request('GET', '/ready')).status,
    ];

    for (const how of ['fast', 'immediate', 'fast', 'immediate'] as const) {
      await load.progress(15);
      const before = load.refusals.length;
      await cluster.stop(how);
      await until(() => load.refusals.length > before + 10);
      expect(await probes()).toEqual([200, 503]);
      expect(await node.metrics()).toMatch(/^cardframe_database_up 0$/m);
      await cluster.start();
    }
    await load.progress(15);
    await load.stop();

    expect(await probes()).toEqual([200, 200]);
    expect(load.unanswered()).toBe(0);
    await load.expectNothingLostOrDoubled(node);
    for (const refusal of load.refusals)
      expect(refusal).toEqual({ status: 503, code: 'service_unavailable', retryAfter: '1' });
    expect(await vault.run('audit', 'verify')).toMatchObject({ ok: true });
  },
);
