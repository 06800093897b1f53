import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { OperatorError } from '../../operator-error.ts';
import { readArchive } from '../archive/read.ts';
import { openSpool, type Spool } from '../archive/spool.ts';
import type { Progress } from '../../cli/progress.ts';
import { readJsonLines } from './json-lines.ts';
import { readLines } from './lines.ts';
import { peek, peekBytes } from './peek.ts';
import type { ReadOptions, Row } from './row.ts';
import { readRows } from './rows.ts';

export interface Source {
  format: 'archive' | 'csv' | 'jsonl';
  rows: AsyncIterable<Row>;
  /** How much has been read, where the size is known. */
  fraction(): number | undefined;
  close(): Promise<void>;
}

export interface SourceOptions extends ReadOptions {
  key?: string;
  encoding?: string;
}

const MAX_EXPANSION = 200;

const OTHER_KINDS: [start: RegExp, advice: string][] = [
  [
    /^PK\p{Cc}{2}|^\xd0\xcf\p{Cc}\xe0/u,
    'This is a workbook or a ZIP file. Save the sheet as CSV, with the card numbers formatted as text, or unpack it.',
  ],
  [
    /^-----BEGIN PGP MESSAGE|^[\x84\x85\x8c\xc1\xc3].{1,2}\p{Cc}/su,
    'This file is encrypted with PGP. Pipe it in: gpg --decrypt FILE | cardframe import -',
  ],
  [/^%PDF-|^\s*<(\?xml|!doctype|html)/i, 'This is PDF, XML or HTML. Give CSV, JSON Lines or a card archive.'],
];

/** Opens a file, or standard input for "-". Whatever is wrong with the file as a whole is thrown here. */
export async function openSource(path: string, options: SourceOptions, progress: Progress): Promise<Source> {
  let size = path === '-' ? 0 : await sizeOf(path);
  const stream: Readable = path === '-' ? process.stdin : createReadStream(path);
  let spool: Spool | undefined;
  let bytesRead = 0;
  async function* counting(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    bytesRead = 0;
    for await (const chunk of chunks) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  const source = {
    fraction: (): number | undefined => (size ? bytesRead / size : undefined),
    async close(): Promise<void> {
      stream.destroy();
      await spool?.close();
    },
  };

  try {
    let [head, bytes] = await peekBytes(counting(stream));
    if (head[0] === 0x1f && head[1] === 0x8b) [head, bytes] = await peekBytes(gunzip(bytes, () => bytesRead));
    const start = head.toString('latin1');
    if (start.startsWith('ustar', 257)) {
      spool = await openSpool(tmpdir());
      const clear = await readArchive(bytes, options.key, spool, progress);
      size = spool.size;
      return { ...source, format: 'archive', rows: readJsonLines(readLines(counting(clear)), options) };
    }
    const other = OTHER_KINDS.find(([pattern]) => pattern.test(start));
    if (other) throw new OperatorError(other[1]);
    const { format, rows } = await readRows(readLines(bytes, options.encoding), options);
    return { ...source, format, rows: (await peek(rows, ({ length }) => length > 0))[1] };
  } catch (error) {
    await source.close();
    throw error;
  }
}

async function sizeOf(path: string): Promise<number> {
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' ? new OperatorError(`There is no file ${path}.`) : error;
  });
  if (stats.isDirectory()) throw new OperatorError(`${path} is a folder. Name a file.`);
  return stats.size;
}

async function* gunzip(packed: AsyncIterable<Buffer>, packedBytes: () => number): AsyncGenerator<Buffer> {
  let unpackedBytes = 0;
  try {
    // The pipeline's error also reaches whoever reads its last stream.
    for await (const chunk of pipeline(packed, createGunzip(), () => {}) as AsyncIterable<Buffer>) {
      unpackedBytes += chunk.length;
      if (unpackedBytes > MAX_EXPANSION * packedBytes() + 2 ** 20) {
        throw new OperatorError(
          `The file unpacks to over ${MAX_EXPANSION} times its size, as no list of cards does.`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new OperatorError(`The file is damaged or cut short (gzip: ${(error as Error).message}).`);
  }
}
