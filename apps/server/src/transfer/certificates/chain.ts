import { OperatorError } from '../../operator-error.ts';
import { type Certificate, oneLine, permits } from './certificate.ts';
import { BasicConstraintsExtension, KeyUsageFlags } from './x509.ts';

const MAX_CHAIN = 8;
/** Key usage, other names, basic constraints, revocation lists, policies and extended key usage. */
const UNDERSTOOD = ['2.5.29.15', '2.5.29.17', '2.5.29.19', '2.5.29.31', '2.5.29.32', '2.5.29.37'];
const NAME_CONSTRAINTS = '2.5.29.30';
const STRONG_SIGNATURE = /^(SHA-(256|384|512)|Ed25519|Ed448)$/;

/** The path from `leaf` to one of the `trusted`, both included. Throws with the cause if no path is sound. */
export function findChain(
  leaf: Certificate,
  given: Certificate[],
  trusted: Certificate[],
  now: number,
): Certificate[] {
  const isTrusted = ({ native }: Certificate): boolean =>
    trusted.some((other) => other.native.raw.equals(native.raw));

  // An authority may have several certificates, of which only some are current.
  function* paths(path: Certificate[]): Generator<Certificate[]> {
    const last = path.at(-1)!;
    if (isTrusted(last)) return yield path;
    if (path.length === MAX_CHAIN) return;
    for (const issuer of [...trusted, ...given]) {
      const isIssuer =
        last.native.issuer === issuer.native.subject && last.native.verify(issuer.native.publicKey);
      if (isIssuer && !path.includes(issuer)) yield* paths([...path, issuer]);
    }
  }

  let cause: string | undefined;
  for (const path of paths([leaf])) {
    const fault = path.map((_, depth) => faultAt(path, depth, now)).find(Boolean);
    if (!fault) return path;
    cause ??= fault;
  }
  throw new OperatorError(
    cause ??
      `The certificate does not chain to an authority that you trust: its issuer is "${oneLine(leaf.native.issuer)}". Put intermediates in the certificate's file, and the root in that of --ca.`,
  );
}

function faultAt(path: Certificate[], depth: number, now: number): string | undefined {
  const certificate = path[depth]!;
  const { fields, name } = certificate;
  const it = `The certificate "${name}"`;
  if (now < fields.notBefore.getTime()) return `${it} is not valid before ${fields.notBefore.toISOString()}.`;
  if (now > fields.notAfter.getTime()) return `${it} expired on ${fields.notAfter.toISOString()}.`;

  const unchecked = fields.extensions.find(
    ({ type, critical }) => type === NAME_CONSTRAINTS || (critical && !UNDERSTOOD.includes(type)),
  );
  if (unchecked) return `${it} has a restriction that Cardframe cannot check (extension ${unchecked.type}).`;

  // Nothing rests on the signature of the one that is trusted.
  const { hash, name: algorithm } = fields.signatureAlgorithm as { name: string; hash?: { name: string } };
  if (depth < path.length - 1 && !STRONG_SIGNATURE.test(hash?.name ?? algorithm)) {
    return `${it} has a weak or unknown signature (${hash?.name ?? algorithm}).`;
  }
  if (depth === 0) return undefined;

  const constraints = fields.getExtension(BasicConstraintsExtension);
  if (!constraints?.ca || !permits(certificate, KeyUsageFlags.keyCertSign)) {
    return `${it} is not an authority's, and may not sign others.`;
  }
  if (depth - 1 > (constraints.pathLength ?? Infinity)) return `${it} does not allow a chain this long.`;
  return undefined;
}
