import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const scratch = mkdtempSync(join(tmpdir(), 'cardframe-transfer-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export const newPath = (suffix = '') => join(scratch, randomUUID() + suffix);

export function fileOf(content: string | Uint8Array, suffix = '') {
  const path = newPath(suffix);
  writeFileSync(path, content);
  return path;
}

export const bundle = (...paths: string[]) => fileOf(paths.map((path) => readFileSync(path)).join(''));

export function openssl(words: string, ...args: string[]) {
  return execFileSync('openssl', [...words.split(' '), ...args], { stdio: 'pipe', maxBuffer: 2 ** 28 });
}

/** RSA keys are slow to make, so one of each size serves all. */
export function rsaKey(bits = 2048) {
  const path = join(scratch, `rsa-${bits}.key`);
  if (!existsSync(path)) openssl('genrsa -out', path, String(bits));
  return path;
}

export const curveKey = () => fileOf(openssl('ecparam -name prime256v1 -genkey -noout'));

export const AUTHORITY = 'basicConstraints=critical,CA:TRUE\nkeyUsage=critical,keyCertSign,cRLSign';
export const RECIPIENT = 'keyUsage=critical,keyEncipherment';

export interface Issued {
  certificate: string;
  key: string;
  /** Its `openssl ca` settings, for when it signs. */
  config: string;
}

/** A certificate made by `openssl ca`. Without an issuer it signs itself. */
export function issue(
  issuer: Issued | undefined,
  {
    subject = '/C=DE/O=Next Vault/CN=cards',
    extensions = RECIPIENT,
    key = rsaKey(),
    flags = '-days 30',
  } = {},
): Issued {
  const config = fileOf(`[ca]
default_ca = own
[own]
database = ${fileOf('')}
new_certs_dir = ${scratch}
rand_serial = yes
unique_subject = no
default_md = sha256
policy = any
[any]
countryName = optional
organizationName = optional
commonName = optional
[part]
issuingDistributionPoint = critical, onlyCA:TRUE
`);
  const issued = { certificate: newPath('.pem'), key, config };
  const request = fileOf(openssl('req -new -key', key, '-subj', subject));
  const signer = issuer ? signing(issuer) : ['-config', config, '-keyfile', key, '-selfsign'];
  const files = ['-in', request, '-extfile', fileOf(extensions), '-out', issued.certificate];
  openssl(`ca -batch -notext ${flags}`, ...signer, ...files);
  return issued;
}

export function authority(name: string, issuer?: Issued, changes = {}) {
  return issue(issuer, { subject: `/CN=${name}`, extensions: AUTHORITY, key: curveKey(), ...changes });
}

const signing = ({ config, key, certificate }: Issued) => [
  '-config',
  config,
  '-keyfile',
  key,
  '-cert',
  certificate,
];

export function revoke(issuer: Issued, { certificate }: Issued) {
  openssl('ca -revoke', certificate, ...signing(issuer));
}

export function revocationList(issuer: Issued, flags = '-crldays 7') {
  return fileOf(openssl(`ca -gencrl ${flags}`, ...signing(issuer)));
}
