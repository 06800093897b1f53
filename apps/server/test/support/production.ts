import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startTestBank } from '@cardframe/test-bank';
import { onTestFinished, vi } from 'vitest';
import { generateMasterKey } from '../../src/crypto/master-keys.ts';
import { BIN } from './cli.ts';
import { clientOf } from './client.ts';
import { freshDatabase } from './database.ts';
import { operatorOf } from './operator.ts';
import { VISA } from './service.ts';

// These tests start many processes, each of which takes seconds on a busy machine.
vi.setConfig({ testTimeout: 240_000 });

export const PUBLIC_ORIGIN = 'https://pay.example';

export type Node = Awaited<ReturnType<typeof startNode>>;
export type Vault = Awaited<ReturnType<typeof productionVault>>;

/** Waits for a condition, for as long as a busy machine may need. */
export const until = <Result>(check: () => Result | Promise<Result>) =>
  vi.waitUntil(check, { timeout: 45_000, interval: 20 });

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cardframe-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The variables that name an empty database, of the kind that this run tests. */
export async function emptyVault(masterKey = generateMasterKey()) {
  const folder = temporaryFolder();
  const database = await freshDatabase(folder);
  return {
    CARDFRAME_DATA: folder,
    CARDFRAME_MASTER_KEY: masterKey,
    CARDFRAME_DATABASE_URL: database.kind === 'postgres' ? database.url : '',
  };
}

/** For one test: a vault that only real processes open, with a merchant whose requests are not limited. */
export async function productionVault(changes: Record<string, string> = {}) {
  const bank = await startTestBank({ services: [PUBLIC_ORIGIN] });
  onTestFinished(() => bank.close());
  const env = { ...(await emptyVault()), CARDFRAME_TEST_BANK_URL: bank.origin, ...changes };
  const run = operatorOf(env);
  const { id, keys } = await run('merchant', 'create', 'shop');
  await run('merchant', 'set', 'requestsPerMinutePerAddress=0', 'requestsPerMinutePerKey=0');
  return { env, run, bank, merchant: { id, ...keys.test } };
}

/** The built `cardframe serve` on a free loopback port, until the test ends. */
export async function startNode(
  vault: { env: Record<string, string>; merchant?: { publishableKey: string; secretKey: string } },
  changes: Record<string, string> = {},
) {
  const env = {
    CARDFRAME_ORIGIN: PUBLIC_ORIGIN,
    CARDFRAME_HOST: '127.0.0.1',
    CARDFRAME_PORT: '0',
    ...vault.env,
    ...changes,
  };
  const child = spawn(process.execPath, [BIN, 'serve'], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([code]) => code);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), ended);
  onTestFinished(async () => void (await stop('SIGKILL')));

  const logs = () =>
    output
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  async function logged(message: string) {
    await until(() => child.exitCode !== null || output.includes(`"msg":"${message}"}\n`));
    if (!output.includes(`"msg":"${message}"`)) throw new Error(`The node ended:\n${output}`);
    return logs().find(({ msg }) => msg === message);
  }

  const { port, metricsPort } = await logged('listening');
  const request = clientOf(`http://127.0.0.1:${port}`);
  return {
    child,
    port,
    request,
    ended,
    stop,
    logs,
    logged,
    output: () => output,
    metrics: async () => (await clientOf(`http://127.0.0.1:${metricsPort}`)('GET', '/metrics')).text,
    api: (method: string, path: string, body?: unknown, headers?: Record<string, string>) =>
      request(method, path, vault.merchant.secretKey, body, headers),
    createToken: (headers?: Record<string, string>) =>
      request('POST', '/v1/tokens', vault.merchant.publishableKey, { type: 'card', card: VISA }, headers),
  };
}
