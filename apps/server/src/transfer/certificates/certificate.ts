import { createPublicKey, X509Certificate as NativeCertificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { OperatorError } from '../../operator-error.ts';
import { type KeyUsageFlags, KeyUsagesExtension, X509Certificate } from './x509.ts';

/** OpenSSL, through Node, checks names and signatures, but shows few extensions. The library reads those. */
export interface Certificate {
  native: NativeCertificate;
  fields: X509Certificate;
  /** The subject on one line. */
  name: string;
}

export const oneLine = (name: string | undefined): string => (name ?? '').replaceAll('\n', ', ');

/** The DER of each PEM block with this label, or the whole if it is not PEM. */
export function derBlocks(content: Buffer, label: string): Uint8Array<ArrayBuffer>[] {
  // Windows may have saved it as UTF-16.
  const text = content.toString('latin1').replaceAll('\0', '');
  if (!text.includes('-----BEGIN ')) return [new Uint8Array(content)];
  const blocks = text.matchAll(new RegExp(`-----BEGIN ${label}-----([^-]+)-----END`, 'g'));
  return Array.from(blocks, ([, body]) => new Uint8Array(Buffer.from(body!, 'base64')));
}

export function readCertificates(path: string): Certificate[] {
  const content = readFileSync(path);
  let certificates: Certificate[];
  try {
    certificates = derBlocks(content, 'CERTIFICATE').map((der) => {
      const native = new NativeCertificate(der);
      return { native, fields: new X509Certificate(der), name: oneLine(native.subject) };
    });
  } catch {
    certificates = [];
  }
  if (certificates.length > 0) return certificates;
  throw new OperatorError(`${path} is ${whatElse(content)}. An X.509 certificate is needed, in PEM or DER.`);
}

function whatElse(content: Buffer): string {
  if (content.includes('PRIVATE KEY-----')) return 'a private key';
  if (content.includes('CERTIFICATE REQUEST-----')) return 'a request that no authority has signed yet';
  try {
    if (!content.includes('PUBLIC KEY-----')) createPublicKey({ key: content, format: 'der', type: 'spki' });
    return 'a bare public key, which says nothing of whose it is';
  } catch {
    return 'not a certificate';
  }
}

/** A certificate that states no usage permits all. */
export function permits({ fields }: Certificate, usage: KeyUsageFlags): boolean {
  const stated = fields.getExtension(KeyUsagesExtension);
  return !stated || (stated.usages & usage) !== 0;
}
