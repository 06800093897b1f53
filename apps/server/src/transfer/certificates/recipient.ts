import type { KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { OperatorError } from '../../operator-error.ts';
import type { ArchiveLabel } from '../archive/write.ts';
import { type Certificate, oneLine, permits, readCertificates } from './certificate.ts';
import { findChain } from './chain.ts';
import { checkRevocation, parseLists } from './revocation.ts';
import { KeyUsageFlags } from './x509.ts';

const MIN_KEY_BITS = 2048;
const MAX_CERTIFICATES = 8;

export interface RecipientOptions {
  certificate: string;
  ca?: string;
  crl?: string[];
  allowUnknownRevocation?: boolean;
}

export interface CheckedRecipient {
  publicKey: KeyObject;
  recipient: ArchiveLabel['recipient'];
  /** The fingerprint of the authority that the chain ends in. */
  trustedBy: string;
  warnings: string[];
}

/** Throws, with the cause, unless cards may be encrypted to this certificate. */
export async function checkRecipient(options: RecipientOptions, now: number): Promise<CheckedRecipient> {
  const given = readCertificates(options.certificate);
  if (given.length > MAX_CERTIFICATES) {
    throw new OperatorError(`${options.certificate} holds more than ${MAX_CERTIFICATES} certificates.`);
  }
  // Bundles come in either order.
  const leaf = given.find(({ native }) => !native.ca) ?? given[0]!;
  checkLeaf(leaf);
  if (!options.ca) {
    throw new OperatorError(
      `No authority is trusted yet. Name the certificates of those that you trust with --ca FILE or CARDFRAME_EXPORT_CA_FILE. This one's issuer is "${oneLine(leaf.native.issuer)}".`,
    );
  }
  const chain = findChain(leaf, given, readCertificates(options.ca), now);

  const lists = (options.crl ?? []).flatMap((path) => parseLists(readFileSync(path), path));
  const warnings: string[] = [];
  for (const [index, certificate] of chain.slice(0, -1).entries()) {
    const doubt = await checkRevocation(certificate, chain[index + 1]!, lists, now);
    if (doubt) warnings.push(doubt);
  }
  if (warnings.length > 0 && !options.allowUnknownRevocation) {
    throw new OperatorError(
      `${warnings[0]} Give the authority's current list with --crl FILE, or check by other means and add --allow-unknown-revocation.`,
    );
  }

  const { publicKey, issuer, serialNumber } = leaf.native;
  return {
    publicKey,
    recipient: {
      subject: leaf.name,
      issuer: oneLine(issuer),
      serial: serialNumber.replace(/..(?!$)/g, '$&:'),
      fingerprint: fingerprintOf(leaf),
    },
    trustedBy: fingerprintOf(chain.at(-1)!),
    warnings,
  };
}

const fingerprintOf = ({ native }: Certificate): string => `sha256:${native.fingerprint256}`;

function checkLeaf(leaf: Certificate): void {
  const refuse = (cause: string): OperatorError =>
    new OperatorError(`The certificate "${leaf.name}" ${cause}.`);
  for (const [attribute, what] of Object.entries({ O: 'an organisation', C: 'a country' })) {
    if (!leaf.fields.subjectName.getField(attribute).some((value) => value.trim())) {
      throw refuse(`does not name ${what} (${attribute}) in its subject`);
    }
  }
  const { asymmetricKeyType, asymmetricKeyDetails } = leaf.native.publicKey;
  if (asymmetricKeyType !== 'rsa' || asymmetricKeyDetails!.modulusLength! < MIN_KEY_BITS) {
    throw refuse(`needs an RSA key of at least ${MIN_KEY_BITS} bits`);
  }
  if (!permits(leaf, KeyUsageFlags.keyEncipherment)) throw refuse('does not permit key encipherment');
}
