import { type CipherGCMTypes, createDecipheriv, createHash, privateDecrypt } from 'node:crypto';
import { redact } from '../../logging/redact.ts';
import { readLines } from '../input/lines.ts';
import type { Progress } from '../../cli/progress.ts';
import { counted } from '../counted.ts';
import { type Manifest, OAEP, refuseArchive } from './format.ts';
import { readPrivateKey } from './private-key.ts';
import type { Spool } from './spool.ts';
import { unpack } from './unpack.ts';

/**
 * Gives an archive's clear records. GCM vouches for the data only at its end, so all is
 * decrypted twice: once to check it, and once for the caller.
 */
export async function readArchive(
  tar: AsyncIterable<Buffer>,
  keyFile: string | undefined,
  spool: Spool,
  progress: Progress,
): Promise<AsyncGenerator<Buffer>> {
  if (!keyFile) {
    throw refuseArchive(
      'This is an encrypted archive. Name the private key of the certificate that it was made for with --key FILE.',
    );
  }
  const privateKey = readPrivateKey(keyFile);
  const manifest = await unpack(tar, spool);
  const { encrypted_key: wrapped, recipient } = manifest.encryption;
  let key: Buffer;
  try {
    key = privateDecrypt({ key: privateKey, ...OAEP }, wrapped);
  } catch {
    const madeFor = recipient ? ` It was made for ${redact(JSON.stringify(recipient.subject))}.` : '';
    throw refuseArchive(`The key ${keyFile} does not open this archive.${madeFor}`);
  }
  if (![16, 24, 32].includes(key.length)) throw refuseArchive("The archive's key is not an AES key.");

  const expected = manifest.content.record_count;
  let lines = 0;
  let filled = 0;
  for await (const { text, tooLong } of readLines(decrypt(spool, key, manifest))) {
    if (tooLong || text.trim()) filled++;
    if (++lines % 10_000 === 0) progress('Records checked', lines, expected);
  }
  // Writers differ on whether an empty line counts.
  if (expected !== filled && expected !== lines) {
    throw refuseArchive(
      `The archive fails its record count: the manifest says ${expected}, but it holds ${counted(filled, 'record')}.`,
    );
  }
  return decrypt(spool, key, manifest);
}

async function* decrypt(
  spool: Spool,
  key: Buffer,
  { encryption, content }: Manifest,
): AsyncGenerator<Buffer> {
  const { iv, tag } = encryption;
  const cipher = `aes-${key.length * 8}-gcm` as CipherGCMTypes;
  const decipher = createDecipheriv(cipher, key, iv, { authTagLength: tag.length }).setAuthTag(tag);
  const hash = createHash('sha256');
  for await (const chunk of spool.read()) {
    const clear = decipher.update(chunk);
    hash.update(clear);
    yield clear;
  }
  try {
    decipher.final();
  } catch {
    throw refuseArchive('The archive fails its authentication tag: it was changed or damaged.');
  }
  if (`sha256:${hash.digest('hex')}` !== content.checksum) {
    throw refuseArchive(
      'The archive fails its checksum: the records are not those that the manifest describes.',
    );
  }
}
