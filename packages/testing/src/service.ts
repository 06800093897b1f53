import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Environment, runCommand, type RunningCommand, spawnCommand } from './command-line.ts';

export interface ServiceOptions {
  /** A data folder to use and keep. By default a temporary one is made, and deleted by `stop()`. */
  data?: string;
  /** The service's port; the shop and the bank take the next two. By default free ones are picked. */
  port?: number;
  /** Variables for the service, such as `CARDFRAME_LOG_LEVEL`. Those of your own shell are not passed on. */
  env?: Environment;
  /** Milliseconds to wait for it to listen. Default: 60,000. */
  timeout?: number;
}

interface Addresses {
  /** The service: `${origin}/v1/cardframe.js` is the script. */
  origin: string;
  storefront: string;
  testBank: string;
  publishableKey: string;
  secretKey: string;
}

export interface TestService extends Addresses {
  /** The data folder. */
  data: string;
  /** Runs one of the operator's tools on this service, and gives what it prints under `--json`. */
  cli<Output = unknown>(...args: string[]): Promise<Output>;
  /** All that the service has logged so far. */
  logs(): string;
  stop(): Promise<void>;
}

const DRAIN_TIME = 5000;

/** Starts `cardframe dev` on loopback, with a test merchant that allows any loopback origin. */
export async function startService(options: ServiceOptions = {}): Promise<TestService> {
  const { port = 0, env = {}, timeout = 60_000 } = options;
  const data = options.data ? resolve(options.data) : undefined;
  const folder = data ?? mkdtempSync(join(tmpdir(), 'cardframe-'));
  let dev: RunningCommand | undefined;

  function discard(): void {
    process.off('exit', discard);
    dev?.child.kill('SIGKILL');
    if (!data) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async function stop(): Promise<void> {
    const force = setTimeout(() => dev?.child.kill('SIGKILL'), DRAIN_TIME);
    dev?.child.kill();
    await dev?.ended;
    clearTimeout(force);
    discard();
  }

  // A test run that ends without calling stop() leaves no service behind.
  process.on('exit', discard);
  try {
    dev = spawnCommand(['dev', '--port', String(port), '--data', folder, '--json'], env);
    await listening(dev, timeout);
    return {
      ...(JSON.parse(readFileSync(join(folder, 'dev.json'), 'utf8')) as Addresses),
      data: folder,
      cli: (...args) => runCommand([...args, '--data', folder], env),
      logs: dev.stderr,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The command prints its addresses once it has written dev.json; a kept folder may hold an older one. */
function listening(dev: RunningCommand, timeout: number): Promise<void> {
  return new Promise((done, reject) => {
    const fail = (what: string): void => {
      clearTimeout(timer);
      reject(new Error(`The Cardframe service ${what}.\n${dev.stderr()}`.trim()));
    };
    const timer = setTimeout(fail, timeout, `did not start within ${timeout} ms`);
    void dev.ended.then(() => fail('ended before it listened'));
    dev.child.stdout?.on('data', () => {
      if (!dev.stdout().includes('"publishableKey"')) return;
      clearTimeout(timer);
      done();
    });
  });
}
