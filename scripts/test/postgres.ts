import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fromRoot } from '../root.ts';
import { findPostgres, startCluster } from './postgres-cluster.ts';
import { installDebianPackages } from './run.ts';

if (!findPostgres()) installDebianPackages('postgresql');
const cluster = await startCluster();
console.log(`PostgreSQL: ${findPostgres()}`);

// Arguments go to Vitest, in place of the whole of the service's tests.
const given = process.argv.slice(2);
const tests = spawn(
  process.execPath,
  [fromRoot('node_modules/vitest/vitest.mjs'), 'run', ...(given.length > 0 ? given : ['apps/server'])],
  {
    cwd: fromRoot(),
    stdio: 'inherit',
    env: { ...process.env, CARDFRAME_TEST_POSTGRES_URL: cluster.url },
  },
);
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => tests.kill(signal));
const [code] = await once(tests, 'exit');
await cluster.remove();
process.exitCode = code === 0 ? 0 : 1;
