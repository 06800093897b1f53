import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { fromRoot } from '../../scripts/root.ts';
import { csvOf } from './support/cards.ts';

const MAX_MEGABYTES = 300;
const MAX_RATIO = 12;

const execute = promisify(execFile);

// On Linux, maxRSS starts from the parent's size, so there the kernel's own mark is read instead.
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    writeSync(2, 'peak ' + (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`)}`;

interface Measure {
  seconds: number;
  megabytes: number;
}

/** Runs the built command line on SQLite, from its start to its exit. */
async function measureSize(count: number): Promise<Record<string, Measure>> {
  const folder = mkdtempSync(join(tmpdir(), 'cardframe-bench-'));
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CARDFRAME_'));
  const env = { ...Object.fromEntries(inherited), CARDFRAME_MASTER_KEY: randomBytes(32).toString('base64') };

  async function cardframe(command: string, counter?: 'imported' | 'exported'): Promise<Measure> {
    const args = ['--import', REPORT_PEAK, fromRoot('bin/cardframe.js'), ...command.split(' '), '--json'];
    const start = performance.now();
    const { stdout, stderr } = await execute(process.execPath, args, { cwd: folder, env });
    const seconds = (performance.now() - start) / 1000;
    if (counter && (JSON.parse(stdout) as Record<string, number>)[counter] !== count) {
      throw new Error(`"${command}" did not move ${count} cards: ${stdout.slice(0, 500)}`);
    }
    return { seconds, megabytes: (Number(/peak (\d+)/.exec(stderr)![1]) * 1024) / 1e6 };
  }

  try {
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /C=DE/O=Bench -keyout key.pem -out cert.pem';
    await execute('openssl', request.split(' '), { cwd: folder });
    await pipeline(csvOf(count), createWriteStream(join(folder, 'cards.csv')));
    await cardframe('merchant create bench --data first');
    await cardframe('merchant create bench --data second');
    return {
      'import CSV': await cardframe('import cards.csv --data first', 'imported'),
      export: await cardframe(
        'export --certificate cert.pem --ca cert.pem --out cards.tgz --data first',
        'exported',
      ),
      'import archive': await cardframe('import cards.tgz --key key.pem --data second', 'imported'),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Prints the table, and sets the exit code if a budget is missed. */
export async function run(cards = 1_000_000): Promise<void> {
  const small = await measureSize(cards / 10);
  const large = await measureSize(cards);
  const show = ({ seconds, megabytes }: Measure): string =>
    `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  const rows = Object.entries(large).map(([step, measure]) => {
    const ratio = measure.seconds / small[step]!.seconds;
    const met = ratio <= MAX_RATIO && measure.megabytes <= MAX_MEGABYTES;
    if (!met) process.exitCode = 1;
    return [step, show(small[step]!), show(measure), ratio.toFixed(1), met ? 'met' : 'MISSED'];
  });
  const sizes = [cards / 10, cards].map((count) => `${count.toLocaleString('en')} cards`);
  const header = ['Time, peak memory', ...sizes, 'Time ratio', `${MAX_MEGABYTES} MB, ratio ${MAX_RATIO}`];
  for (const row of [header, header.map(() => '---'), ...rows]) {
    console.log(`| ${row.map((cell) => cell.padEnd(17)).join(' | ')} |`);
  }
}
