// The archive format a second time, from the openssl and tar commands. It uses nothing of the service's.
import { execFileSync } from 'node:child_process';
import { randomBytes, subtle } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileOf, newPath, openssl } from './authority.ts';

const OAEP = '-pkeyopt rsa_padding_mode:oaep -pkeyopt rsa_oaep_md:sha256 -pkeyopt rsa_mgf1_md:sha256';

const checksumOf = (content: Uint8Array) =>
  `sha256:${openssl('dgst -sha256 -r', fileOf(content)).toString().slice(0, 64)}`;

/** The openssl command has no GCM, so that step is WebCrypto's. */
async function gcm(step: 'encrypt' | 'decrypt', key: Buffer, iv: Buffer, data: Buffer) {
  const imported = await subtle.importKey('raw', key, 'AES-GCM', false, [step]);
  return Buffer.from(await subtle[step]({ name: 'AES-GCM', iv }, imported, data));
}

export async function openArchive(path: string, privateKey: string) {
  const folder = newPath();
  mkdirSync(folder);
  execFileSync('tar', ['-xzf', path, '-C', folder]);
  const files = readdirSync(folder).sort();
  const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  const [wrapped, iv, tag] = ['encrypted_key', 'iv', 'tag'].map((name) =>
    Buffer.from(manifest.encryption[name], 'base64'),
  );
  const key = openssl(`pkeyutl -decrypt ${OAEP} -inkey`, privateKey, '-in', fileOf(wrapped));
  const encrypted = join(folder, files[1]);
  const clear = await gcm('decrypt', key, iv, Buffer.concat([readFileSync(encrypted), tag]));
  // GCM's keystream is CTR's from block 2, which lets openssl decrypt too, though without the tag.
  const counter = `${iv.toString('hex')}00000002`;
  const byOpenssl = openssl(`enc -d -aes-256-ctr -K ${key.toString('hex')} -iv ${counter} -in`, encrypted);
  if (!byOpenssl.equals(clear)) throw new Error('openssl decrypted other bytes.');
  const records = clear
    .toString()
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return { files, manifest, records, checksum: checksumOf(clear) };
}

export async function makeArchive(
  certificate: string,
  records: object[],
  {
    name = 'tokens.jsonl.enc',
    keyBytes = 32,
    ivBytes = 12,
    members = ['manifest.json', name],
    change = (_manifest, _encrypted: Buffer): unknown => undefined,
  } = {},
) {
  const clear = Buffer.from(records.map((record) => JSON.stringify(record)).join('\n'));
  const [key, iv] = [randomBytes(keyBytes), randomBytes(ivBytes)];
  const sealed = await gcm('encrypt', key, iv, clear);
  const wrapped = openssl(`pkeyutl -encrypt ${OAEP} -certin -inkey`, certificate, '-in', fileOf(key));
  const manifest = {
    version: '1.0',
    import_id: crypto.randomUUID(),
    created_at: new Date().toISOString(),
    target_guardian_instance: 'vault.example',
    encryption: {
      algorithm: 'RSA-OAEP-256',
      recipient: { subject: 'C=DE, O=Next Vault' },
      encrypted_key: wrapped.toString('base64'),
      iv: iv.toString('base64'),
      tag: sealed.subarray(-16).toString('base64'),
    },
    content: { record_count: records.length, checksum: checksumOf(clear) },
  };
  const encrypted = sealed.subarray(0, -16);
  change(manifest, encrypted);
  const folder = newPath();
  mkdirSync(folder);
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, name), encrypted);
  execFileSync('tar', ['-czf', `${folder}.tgz`, '-C', folder, ...members]);
  return `${folder}.tgz`;
}
