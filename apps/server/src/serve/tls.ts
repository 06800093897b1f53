import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { SecureContextOptions } from 'node:tls';
import { OperatorError } from '../operator-error.ts';

export interface TlsFiles {
  cert: string;
  key: string;
}

function readPem<Parsed>(
  variable: string,
  path: string,
  what: string,
  parse: (pem: string) => Parsed,
): [string, Parsed] {
  if (!path) throw new OperatorError(`TLS needs ${variable} too.`);
  try {
    const pem = readFileSync(path, 'utf8').trimStart();
    return [pem, parse(pem)];
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw new OperatorError(
      `${variable}: the file ${syscall ? `cannot be read (${code})` : `is not ${what} in PEM`}.`,
    );
  }
}

/** Fails unless the files hold a certificate that is still good, and its key. */
export function readCertificate(files: TlsFiles): {
  options: SecureContextOptions;
  certificate: X509Certificate;
} {
  const [cert, certificate] = readPem(
    'CARDFRAME_TLS_CERT_FILE',
    files.cert,
    'a certificate',
    (pem) => new X509Certificate(pem),
  );
  const [key, privateKey] = readPem(
    'CARDFRAME_TLS_KEY_FILE',
    files.key,
    'a private key without a passphrase',
    createPrivateKey,
  );
  if (!certificate.checkPrivateKey(privateKey))
    throw new OperatorError('CARDFRAME_TLS_KEY_FILE is not the key of CARDFRAME_TLS_CERT_FILE.');
  if (Date.parse(certificate.validTo) < Date.now())
    throw new OperatorError(`CARDFRAME_TLS_CERT_FILE expired on ${certificate.validTo}.`);
  return { options: { cert, key, minVersion: 'TLSv1.2' }, certificate };
}
