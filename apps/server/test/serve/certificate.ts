import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Writes a new self-signed certificate for pay.example, and gives the variables that name it. */
export function writeCertificate(folder: string) {
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const options =
    'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=pay.example -addext subjectAltName=DNS:pay.example';
  execFileSync('openssl', [...options.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });
  return { CARDFRAME_TLS_CERT_FILE: cert, CARDFRAME_TLS_KEY_FILE: key };
}
