import { createPrivateKey, type KeyObject, type PrivateKeyInput } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { OperatorError } from '../../operator-error.ts';

/** Reads an RSA key in PEM or DER. A passphrase comes from the environment, to stay out of the shell's history. */
export function readPrivateKey(path: string): KeyObject {
  const key = readFileSync(path);
  // With none at all, OpenSSL would ask on the terminal.
  const passphrase = process.env.CARDFRAME_KEY_PASSPHRASE ?? '';
  const forms: Omit<PrivateKeyInput, 'key'>[] = [
    { format: 'pem' },
    { format: 'der', type: 'pkcs8' },
    { format: 'der', type: 'pkcs1' },
  ];
  for (const form of forms) {
    try {
      const parsed = createPrivateKey({ key, passphrase, ...form });
      if (parsed.asymmetricKeyType === 'rsa') return parsed;
    } catch {
      continue;
    }
  }
  throw new OperatorError(
    key.includes('ENCRYPTED')
      ? `The key ${path} is encrypted. Set CARDFRAME_KEY_PASSPHRASE to its passphrase.`
      : `${path} is not an RSA private key in PEM or DER.`,
  );
}
