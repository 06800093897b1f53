import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromRoot } from '../../../scripts/root.ts';

export interface Server {
  origin: string;
  /** The most memory that the process has held, in megabytes. On Linux only. */
  peakMemory(): number;
  stop(): Promise<void>;
}

export interface Keys {
  publishableKey: string;
  secretKey: string;
}

const BIN = fromRoot('bin/cardframe.js');
/** Only a name: no payment here takes a challenge, so nothing calls it. */
const PUBLIC_ORIGIN = 'https://pay.localhost';
/** So that the limits are counted, as in production, but never reached. */
const UNREACHED = 1_000_000_000;

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts Node in a temporary folder, with its output in a file there, and waits until `port` answers. */
export async function startNode(
  args: string[],
  port: number,
  env: Record<string, string> = {},
  prepare?: (folder: string) => void,
): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'cardframe-bench-'));
  prepare?.(folder);
  const log = openSync(join(folder, 'log'), 'w');
  const child = spawn(process.execPath, args, { cwd: folder, env, stdio: ['ignore', log, log] });
  const ended = once(child, 'exit');
  const origin = `http://127.0.0.1:${port}`;
  while (!(await fetch(origin).catch(() => false))) {
    if (child.exitCode !== null) throw new Error(readFileSync(join(folder, 'log'), 'utf8'));
    await sleep(50);
  }
  return {
    origin,
    peakMemory: () =>
      (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))![1]) * 1024) / 1e6,
    async stop() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** `cardframe serve` as in production, with its request log and rate counters on, and one merchant. */
export async function startProduction(settings: Record<string, string> = {}): Promise<Server & Keys> {
  const port = await freePort();
  const env = {
    CARDFRAME_MASTER_KEY: randomBytes(32).toString('base64'),
    CARDFRAME_ORIGIN: PUBLIC_ORIGIN,
    CARDFRAME_PORT: String(port),
    ...settings,
  };
  let keys: Keys;
  const server = await startNode([BIN, 'serve'], port, env, (cwd) => {
    const cardframe = (command: string): string =>
      execFileSync(process.execPath, [BIN, ...command.split(' '), '--json'], { cwd, env, encoding: 'utf8' });
    keys = (JSON.parse(cardframe('merchant create bench')) as { keys: { test: Keys } }).keys.test;
    cardframe(`merchant set requestsPerMinutePerKey=${UNREACHED} requestsPerMinutePerAddress=${UNREACHED}`);
  });
  return { ...server, ...keys! };
}

export async function startBank(): Promise<Server> {
  const port = await freePort();
  return startNode([BIN, 'test-bank', '--port', String(port), '--service', PUBLIC_ORIGIN], port);
}
