import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { operatorOf } from '../support/operator.ts';
import { serviceForFile } from '../support/per-file.ts';
import { makeArchive } from './support/archives.ts';
import { fileOf, issue, openssl, rsaKey } from './support/authority.ts';
import { cardNumber, emptyVault, readSheet } from './support/vault.ts';

const started = await serviceForFile();
const { certificate, key } = issue(undefined);
const recordsOf = (count: number) =>
  Array.from({ length: count }, (_, index) => ({
    card: {
      account_number: cardNumber(index),
      expiry_month: 3,
      expiry_year: 2020,
      cardholder_name: 'Zoë',
      scheme: 'visa',
    },
    metadata: { old_id: `t${index}` },
  }));

test.each([
  ['made for import', {}],
  ['made by an export', { name: 'records.jsonl.enc' }],
  ['with a 128-bit key and a 16-byte IV', { keyBytes: 16, ivBytes: 16 }],
  ['with a 192-bit key', { keyBytes: 24 }],
  ['with the manifest last', { members: ['tokens.jsonl.enc', 'manifest.json'] }],
  ['packed as a folder', { members: ['.'] }],
])('reads an archive %s', async (_, options) => {
  const vault = await emptyVault(started);
  const archive = await makeArchive(
    certificate,
    [...recordsOf(2), { card: { account_number: '42' } }],
    options,
  );
  const summary = await vault.import(archive, { key });
  expect(summary).toMatchObject({
    format: 'archive',
    imported: 2,
    rejections: [{ line: 3, code: 'invalid_number' }],
  });
  expect((await vault.cards())[1]).toMatchObject({
    number: cardNumber(1),
    expMonth: 3,
    expYear: 2020,
    name: 'Zoë',
  });
  expect(readSheet(summary.map!).map((row) => row.old_id)).toEqual(['t0', 't1']);
});

// More than one batch, so that a check which came too late would show.
const MANY = recordsOf(1200);

test.each([
  [/authentication tag/, { change: (_, encrypted) => (encrypted[encrypted.length - 5] ^= 1) }],
  [
    /authentication tag/,
    { change: ({ encryption }) => (encryption.tag = Buffer.alloc(16).toString('base64')) },
  ],
  [
    /encryption.tag.*12 to 16 bytes/,
    { change: ({ encryption }) => (encryption.tag = encryption.tag.slice(0, 6)) },
  ],
  [/checksum/, { change: ({ content }) => (content.checksum = `sha256:${'0'.repeat(64)}`) }],
  [/says 1201, but it holds 1,200/, { change: ({ content }) => content.record_count++ }],
  [/says 1199/, { change: ({ content }) => content.record_count-- }],
  [/version/, { change: (manifest) => (manifest.version = '2.0') }],
  [/algorithm/, { change: ({ encryption }) => (encryption.algorithm = 'RSA1_5') }],
  [/no manifest.json/, { members: ['tokens.jsonl.enc'] }],
  [/has neither/, { members: ['manifest.json'] }],
])('imports nothing from an archive that fails with %s', async (cause, options) => {
  const vault = await emptyVault(started);
  await expect(vault.import(await makeArchive(certificate, MANY, options), { key })).rejects.toThrow(cause);
  expect(await vault.cards()).toEqual([]);
});

test('imports nothing from an archive that is cut short, or without its key', async () => {
  const vault = await emptyVault(started);
  const archive = await makeArchive(certificate, MANY);
  await expect(vault.import(fileOf(readFileSync(archive).subarray(0, -2000)), { key })).rejects.toThrow(
    /cut short/,
  );
  await expect(vault.import(archive)).rejects.toThrow(/--key FILE/);
  await expect(vault.import(archive, { key: rsaKey(1024) })).rejects.toThrow(/does not open.*O=Next Vault/);
  await expect(vault.import(archive, { key: certificate })).rejects.toThrow(/not an RSA private key/);
  expect(await vault.cards()).toEqual([]);
});

test('takes the passphrase of a key from the environment', async () => {
  const { flags } = await emptyVault(started);
  const locked = fileOf(openssl('pkey -aes256 -passout pass:sesame -in', key));
  const args = ['import', await makeArchive(certificate, recordsOf(1)), '--key', locked, ...flags];
  await expect(operatorOf(started.env)(...args)).rejects.toThrow(/CARDFRAME_KEY_PASSPHRASE/);
  expect(await operatorOf({ ...started.env, CARDFRAME_KEY_PASSPHRASE: 'sesame' })(...args)).toMatchObject({
    imported: 1,
  });
});
