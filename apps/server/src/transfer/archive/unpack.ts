import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { extract } from 'tar-stream';
import { OperatorError } from '../../operator-error.ts';
import { KINDS, type Manifest, MANIFEST_FILE, parseManifest, refuseArchive } from './format.ts';
import type { Spool } from './spool.ts';

const MAX_MANIFEST_BYTES = 1024 * 1024;
const RECORD_FILES: string[] = Object.values(KINDS).map(({ file }) => file);

/** Copies a tar's encrypted file to `spool`, and gives its manifest. The two may come in either order. */
export async function unpack(tar: AsyncIterable<Buffer>, spool: Spool): Promise<Manifest> {
  let manifest: Manifest | undefined;
  let hasRecords = false;
  const entries = extract();
  const source = Readable.from(tar).on('error', (error) => entries.destroy(error));
  source.pipe(entries as unknown as NodeJS.WritableStream);
  try {
    for await (const entry of entries) {
      const name = entry.header.type === 'file' ? posix.basename(entry.header.name) : '';
      const content = entry as AsyncIterable<Buffer>;
      if (name === MANIFEST_FILE) {
        if (manifest) throw refuseArchive('The archive holds two manifests.');
        if (entry.header.size! > MAX_MANIFEST_BYTES) throw refuseArchive('The manifest is over 1 MB.');
        manifest = parseManifest(await buffer(content));
      } else if (RECORD_FILES.includes(name)) {
        if (hasRecords) throw refuseArchive('The archive holds two files of records.');
        hasRecords = true;
        for await (const chunk of content) await spool.append(chunk);
      } else {
        entry.resume();
      }
    }
  } catch (error) {
    if (error instanceof OperatorError || 'syscall' in (error as Error)) throw error;
    throw refuseArchive(`The archive is damaged or cut short (${(error as Error).message}).`);
  } finally {
    source.destroy();
  }
  if (!manifest) throw refuseArchive(`The archive has no ${MANIFEST_FILE}.`);
  if (!hasRecords) throw refuseArchive(`The archive has neither ${RECORD_FILES.join(' nor ')}.`);
  return manifest;
}
