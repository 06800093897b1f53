import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findOnPath } from './run.ts';

const DEBIAN_HOME = '/usr/lib/postgresql';
/** PostgreSQL's names for its ways to stop. `immediate` is a crash, and the next start must recover. */
const SIGNALS = { fast: 'SIGINT', immediate: 'SIGQUIT' } as const;

export interface Cluster {
  url: string;
  start(): Promise<void>;
  stop(how: keyof typeof SIGNALS): Promise<void>;
  remove(): Promise<void>;
}

/** The folder that holds `initdb` and `postgres`. Debian keeps it off the PATH. */
export function findPostgres(): string | undefined {
  const versions = existsSync(DEBIAN_HOME)
    ? readdirSync(DEBIAN_HOME).sort((a, b) => Number(b) - Number(a))
    : [];
  const initdb =
    versions.map((version) => join(DEBIAN_HOME, version, 'bin', 'initdb')).find(existsSync) ??
    findOnPath('initdb');
  return initdb && dirname(realpathSync(initdb));
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** A running, empty server. It listens only on a socket in its private folder, so it needs no port or password. */
export async function startCluster({ durable = false } = {}): Promise<Cluster> {
  const programs = findPostgres();
  if (!programs) throw new Error('PostgreSQL is not installed. On Debian: apt-get install postgresql');
  const user = unprivilegedUser();
  // Root's own temporary folder may be closed to other users.
  const folder = mkdtempSync(join(user ? '/tmp' : tmpdir(), 'cardframe-pg-'));
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C' } };
  const data = join(folder, 'data');
  let server: ChildProcess | undefined;

  function discard(): void {
    process.off('exit', discard);
    server?.kill(SIGNALS.immediate);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  function start(): Promise<void> {
    // Tests end processes, not the machine, so what reached the kernel is safe without fsync.
    const settings = [
      'listen_addresses=',
      `unix_socket_directories=${folder}`,
      `fsync=${durable ? 'on' : 'off'}`,
      'max_connections=300',
    ];
    const child = spawn(
      join(programs!, 'postgres'),
      ['-D', data, ...settings.flatMap((setting) => ['-c', setting])],
      {
        ...options,
        stdio: ['ignore', 'ignore', 'pipe'],
      },
    );
    server = child;
    let log = '';
    return new Promise((resolve, reject) => {
      child.stderr.on('data', function read(chunk: Buffer) {
        log += chunk.toString();
        if (!log.includes('ready to accept connections')) return;
        child.stderr.off('data', read).resume();
        resolve();
      });
      child.on('error', reject).on('exit', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
    });
  }

  async function stop(how: keyof typeof SIGNALS): Promise<void> {
    if (server?.kill(SIGNALS[how])) await once(server, 'exit');
  }

  process.on('exit', discard);
  execFileSync(
    join(programs, 'initdb'),
    ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-sync'],
    options,
  );
  await start();
  return {
    url: `postgres://postgres@localhost:5432/postgres?host=${encodeURIComponent(folder)}`,
    start,
    stop,
    remove: () => stop('immediate').then(discard),
  };
}
