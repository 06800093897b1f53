import { fromRoot } from '../../scripts/root.ts';
import { findPostgres, startCluster } from '../../scripts/test/postgres-cluster.ts';
import { compare, interleave } from './support/figures.ts';
import { flood } from './support/flood.ts';
import { freePort, startNode, startProduction } from './support/servers.ts';

const CONNECTIONS = 64;
const ROUNDS = 21;
const ROUND_TIME = 2000;

async function measure(database: string, url = ''): Promise<void> {
  const port = await freePort();
  const bare = await startNode([fromRoot('e2e/bench/support/floor-server.js'), String(port), url], port);
  const service = await startProduction({ CARDFRAME_DATABASE_URL: url });
  try {
    const results = await interleave(ROUNDS, {
      ours: () => flood(service.origin, service.publishableKey, CONNECTIONS, ROUND_TIME),
      floor: () => flood(bare.origin, service.publishableKey, CONNECTIONS, ROUND_TIME),
    });
    compare(`Tokens a second on ${database}`, { ...results, unit: 'a second', atLeast: 0.7 });
  } finally {
    await Promise.all([bare.stop(), service.stop()]);
  }
}

export async function run(): Promise<void> {
  await measure('SQLite');
  if (!findPostgres()) return console.log('Tokens a second on PostgreSQL\n  skipped: it is not installed');
  const cluster = await startCluster({ durable: true });
  await measure('PostgreSQL', cluster.url).finally(cluster.remove);
}
