import { type JsonWebKey, type KeyObject, sign } from 'node:crypto';
import { promisify } from 'node:util';
import type { TokenFacts } from '@cardframe/protocol/http/tokens';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { batched } from '../store/batched.ts';
import { DAY, SECOND } from '../time.ts';
import { TOKEN_LIFETIME } from './token.ts';

/** How long a node may go on signing with a key that was just retired. */
const SIGNING_KEY_REFRESH = SECOND;

/** A signature is the dearest part of a token, so another core makes it. */
const signInPool = promisify(sign);

interface SigningKey {
  header: string;
  key: KeyObject;
  readAt: number;
}

function segment(value: object): string {
  return Buffer.from(JSON.stringify(value)).toString('base64url');
}

/** Signs a token's facts as an ES256 JWT. */
export function receiptSigner(service: Service): (scope: Scope, token: TokenFacts) => Promise<string> {
  const { db } = service.store;
  let current: SigningKey | undefined;

  const refresh = batched(async (calls: void[]) => {
    const readAt = service.now();
    const { id } = await db
      .selectFrom('keys')
      .select('id')
      .where('purpose', '=', 'signing')
      .where('retiredAt', 'is', null)
      .orderBy('id', 'desc')
      .executeTakeFirstOrThrow();
    const read = {
      header: segment({ alg: 'ES256', typ: 'JWT', kid: id }),
      key: await service.keyring.get(db, id),
      readAt,
    };
    return calls.map(() => read);
  });

  return async ({ merchant, mode }, token) => {
    if (!current || Math.abs(service.now() - current.readAt) >= SIGNING_KEY_REFRESH)
      current = await refresh();
    const exp = Math.floor(Date.parse(token.expiresAt) / SECOND);
    const claims = {
      iss: service.config.origin,
      aud: merchant.id,
      sub: token.id,
      iat: exp - TOKEN_LIFETIME / SECOND,
      exp,
      mode,
      ...token,
    };
    const signed = `${current.header}.${segment(claims)}`;
    const signature = await signInPool('sha256', Buffer.from(signed), {
      key: current.key,
      dsaEncoding: 'ieee-p1363',
    });
    return `${signed}.${signature.toString('base64url')}`;
  };
}

/** The public keys. A retired one stays for a day, well past its last receipt. */
export async function publicSigningKeys(service: Service): Promise<JsonWebKey[]> {
  const rows = await service.store.db
    .selectFrom('keys')
    .select(['id', 'publicJwk'])
    .where('purpose', '=', 'signing')
    .where((eb) => eb.or([eb('retiredAt', 'is', null), eb('retiredAt', '>', service.now() - DAY)]))
    .orderBy('id', 'desc')
    .execute();
  return rows.map(({ id, publicJwk }) => ({
    ...(JSON.parse(publicJwk!) as JsonWebKey),
    kid: id,
    alg: 'ES256',
    use: 'sig',
  }));
}
