import { createCipheriv, createHash, type KeyObject, publicEncrypt, randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { pack } from 'tar-stream';
import { isoTime } from '../../time.ts';
import { ALGORITHM, type ArchiveKind, KINDS, MANIFEST_FILE, OAEP, VERSION } from './format.ts';
import { openSpool, type Spool } from './spool.ts';

export interface ArchiveLabel {
  kind: ArchiveKind;
  id: string;
  createdAt: number;
  instance: string;
  recipient: Record<'subject' | 'issuer' | 'serial' | 'fingerprint', string>;
}

/** Encrypts records as they come. A tar states sizes first, so the ciphertext waits in a spool. */
export async function writeArchive(
  path: string,
  label: ArchiveLabel,
  publicKey: KeyObject,
  pages: AsyncIterable<object[]>,
): Promise<{ count: number; checksum: string }> {
  const key = randomBytes(32);
  const iv = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, iv);
  const hash = createHash('sha256');
  const spool = await openSpool(dirname(path));
  try {
    let count = 0;
    for await (const records of pages) {
      const clear = Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(''));
      count += records.length;
      hash.update(clear);
      await spool.append(cipher.update(clear));
    }
    await spool.append(cipher.final());
    const checksum = `sha256:${hash.digest('hex')}`;
    const names = KINDS[label.kind];
    const manifest = {
      version: VERSION,
      [names.id]: label.id,
      created_at: isoTime(label.createdAt),
      [names.instance]: label.instance,
      encryption: {
        algorithm: ALGORITHM,
        recipient: label.recipient,
        encrypted_key: publicEncrypt({ key: publicKey, ...OAEP }, key).toString('base64'),
        iv: iv.toString('base64'),
        tag: cipher.getAuthTag().toString('base64'),
      },
      content: { record_count: count, checksum },
    };
    await writeTar(path, manifest, names.file, spool);
    return { count, checksum };
  } finally {
    await spool.close();
  }
}

/** The file gets its name only once it is whole. */
async function writeTar(path: string, manifest: object, name: string, spool: Spool): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const tar = pack();
  tar.entry({ name: MANIFEST_FILE, mode: 0o600 }, `${JSON.stringify(manifest, null, 2)}\n`);
  const entry = tar.entry({ name, mode: 0o600, size: spool.size });
  try {
    await Promise.all([
      pipeline(spool.read(), entry as unknown as NodeJS.WritableStream).then(() => tar.finalize()),
      pipeline(
        tar as AsyncIterable<Buffer>,
        // Ciphertext does not compress.
        createGzip({ level: constants.Z_NO_COMPRESSION }),
        createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true }),
      ),
    ]);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
