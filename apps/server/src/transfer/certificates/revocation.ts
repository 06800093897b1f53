import { OperatorError } from '../../operator-error.ts';
import { MINUTE, SECOND } from '../../time.ts';
import { type Certificate, derBlocks, permits } from './certificate.ts';
import { CRLDistributionPointsExtension, KeyUsageFlags, X509Crl } from './x509.ts';

const MAX_LIST_BYTES = 10 * 1024 * 1024;
const FETCH_TIMEOUT = 20 * SECOND;
const CLOCK_SKEW = 5 * MINUTE;
const ISSUING_DISTRIBUTION_POINT = '2.5.29.28';

export function parseLists(content: Buffer, source: string): X509Crl[] {
  let lists: X509Crl[];
  try {
    // The parser's default stops at a few thousand entries.
    lists = derBlocks(content, 'X509 CRL').map(
      (der) => new X509Crl(der, { berOptions: { maxNodes: der.length } }),
    );
  } catch {
    lists = [];
  }
  if (lists.length === 0) throw new OperatorError(`${source} is not a revocation list in PEM or DER.`);
  return lists;
}

/**
 * Throws if `certificate` is revoked. Gives the cause if that cannot be known, and undefined if it is in good
 * standing. Only for a chain that is already trusted, since it may fetch an address that the certificate names.
 */
export async function checkRevocation(
  certificate: Certificate,
  issuer: Certificate,
  given: X509Crl[],
  now: number,
): Promise<string | undefined> {
  const urls = listAddresses(certificate);
  let cause = `no list from "${issuer.name}" was given, and the certificate names none`;

  async function isCleared(lists: X509Crl[]): Promise<boolean> {
    let cleared = false;
    for (const list of lists.filter((candidate) => candidate.issuer === issuer.fields.subject)) {
      if (!(await isSignedBy(list, issuer))) {
        cause = `the list is not signed by "${issuer.name}"`;
        continue;
      }
      const entry = list.findRevoked(certificate.fields);
      if (entry) {
        throw new OperatorError(
          `The certificate "${certificate.name}" was revoked on ${entry.revocationDate.toISOString()}.`,
        );
      }
      const gap = gapIn(list, urls, now);
      if (gap) cause = gap;
      else cleared = true;
    }
    return cleared;
  }

  if (await isCleared(given)) return undefined;
  for (const url of urls) {
    const lists = await fetchLists(url).catch((error: Error) => error);
    if (lists instanceof Error) {
      cause = `${url} gave no list (${(lists.cause as Error | undefined)?.message ?? lists.message})`;
    } else {
      cause = `${url} gave another authority's list`;
      if (await isCleared(lists)) return undefined;
    }
  }
  return `It is not known whether the certificate "${certificate.name}" is revoked: ${cause}.`;
}

function listAddresses({ fields }: Certificate): string[] {
  return (fields.getExtension(CRLDistributionPointsExtension)?.distributionPoints ?? [])
    .filter(({ reasons }) => !reasons)
    .flatMap(({ distributionPoint }) => [...(distributionPoint?.fullName ?? [])])
    .flatMap(({ uniformResourceIdentifier: url }) => (url && /^https?:\/\//i.test(url) ? url : []));
}

async function isSignedBy(list: X509Crl, issuer: Certificate): Promise<boolean> {
  return (
    permits(issuer, KeyUsageFlags.cRLSign) && list.verify({ publicKey: issuer.fields }).catch(() => false)
  );
}

/** Why a genuine list's silence about a certificate proves nothing. */
function gapIn(list: X509Crl, urls: string[], now: number): string | undefined {
  if (list.thisUpdate.getTime() > now + CLOCK_SKEW) return 'the list is dated in the future';
  if (list.nextUpdate && list.nextUpdate.getTime() < now) {
    return `the list is out of date since ${list.nextUpdate.toISOString()}`;
  }
  // An authority may split its list, or publish only changes. A part names the address that it is for.
  const isPartial = list.extensions.some(({ type, critical, value }) =>
    type === ISSUING_DISTRIBUTION_POINT ? !urls.some((url) => Buffer.from(value).includes(url)) : critical,
  );
  return isPartial ? "the list covers only a part of the authority's certificates" : undefined;
}

async function fetchLists(url: string): Promise<X509Crl[]> {
  // Over plain HTTP, anyone on the way could point a redirect at this machine's own network.
  const response = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(FETCH_TIMEOUT) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`status ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_LIST_BYTES) throw new Error('it is over 10 MB');
    chunks.push(chunk);
  }
  return parseLists(Buffer.concat(chunks), 'its reply');
}
