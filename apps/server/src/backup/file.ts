import { randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream, renameSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as z from 'zod';
import type { Progress } from '../cli/progress.ts';
import type { MasterKey } from '../crypto/master-keys.ts';
import { decrypt, encrypt, keyedHash } from '../crypto/primitives.ts';
import { OperatorError } from '../operator-error.ts';
import { flushFolderOf } from '../store/flush.ts';
import { type Contents, type Counts, decodePage, encodePage, type Page } from './contents.ts';

// A header in JSON, then a line for each page: compressed, encrypted for its place in this file, in base64.
// An empty page ends it, so that a file which was cut short is noticed.

const FORMAT = 'cardframe-backup-1';
const header = z.object({
  format: z.literal(FORMAT),
  createdAt: z.string(),
  /** All that the vault needs. The first also encrypts the file. */
  masterKeyIds: z.array(z.string()).min(1),
  migrations: z.array(z.string()),
  salt: z.string(),
});

function fileKey(master: MasterKey, headerLine: string): Buffer {
  return keyedHash(master.key, 'backup', headerLine);
}

/** The file gets its name only once it is whole and on disk. */
export async function writeBackup(
  path: string,
  masters: MasterKey[],
  { migrations, pages }: Contents,
  progress: Progress,
): Promise<Counts> {
  const headerLine = JSON.stringify({
    format: FORMAT,
    createdAt: new Date().toISOString(),
    masterKeyIds: masters.map(({ id }) => id),
    migrations,
    salt: randomBytes(16).toString('base64'),
  } satisfies z.infer<typeof header>);
  const key = fileKey(masters[0]!, headerLine);
  const counts: Counts = {};
  let place = 0;
  const line = (text: string): string =>
    `${encrypt(key, String(place++), gzipSync(text, { level: 1 })).toString('base64')}\n`;

  async function* lines(): AsyncGenerator<string> {
    yield `${headerLine}\n`;
    for await (const page of pages) {
      yield line(encodePage(page));
      progress(page.table, (counts[page.table] = (counts[page.table] ?? 0) + page.rows.length));
    }
    yield line('');
  }

  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(lines, createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true }));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
  flushFolderOf(path);
  return counts;
}

/** Checks the header at once, and each page as it is read. */
export async function readBackup(
  path: string,
  masters: MasterKey[],
): Promise<Contents & { createdAt: string }> {
  const lines = createInterface({ input: createReadStream(path), crlfDelay: Infinity })[
    Symbol.asyncIterator
  ]();
  const headerLine = String((await lines.next()).value);
  const { masterKeyIds, migrations, createdAt } = readHeader(path, headerLine);
  const needed = masterKeyIds.map((id) => {
    const master = masters.find((candidate) => candidate.id === id);
    if (!master) throw new OperatorError(`Wrong master key: this backup needs the master key with id ${id}.`);
    return master;
  });
  const key = fileKey(needed[0]!, headerLine);

  async function* pages(): AsyncGenerator<Page> {
    let place = 0;
    for await (const line of lines) {
      let text: string;
      try {
        text = gunzipSync(decrypt(key, String(place++), Buffer.from(line, 'base64'))).toString();
      } catch {
        throw new OperatorError(`${path} is damaged at line ${place + 1}.`);
      }
      if (text === '') return;
      yield decodePage(text);
    }
    throw new OperatorError(`${path} was cut short.`);
  }
  return { createdAt, migrations, pages: pages() };
}

function readHeader(path: string, line: string): z.infer<typeof header> {
  try {
    return header.parse(JSON.parse(line));
  } catch {
    throw new OperatorError(`${path} is not a backup that this release of Cardframe can read.`);
  }
}
