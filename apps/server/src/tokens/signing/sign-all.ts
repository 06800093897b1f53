import { type KeyObject, sign } from 'node:crypto';

export interface Signing {
  key: KeyObject;
  /** The JWT's header, and each one's claims, as JSON. */
  header: string;
  claims: string[];
}

const segment = (json: string): string => Buffer.from(json).toString('base64url');

/** One ES256 JWT for each set of claims. */
export function signAll({ key, header, claims }: Signing): string[] {
  const start = segment(header);
  return claims.map((json) => {
    const signed = `${start}.${segment(json)}`;
    return `${signed}.${sign('sha256', Buffer.from(signed), { key, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
  });
}
