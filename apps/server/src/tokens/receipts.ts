import type { JsonWebKey, KeyObject } from 'node:crypto';
import type { TokenFacts } from '@cardframe/protocol/http/tokens';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { batched } from '../store/batched.ts';
import { DAY, SECOND } from '../time.ts';
import { signJwts } from './signing/signer.ts';
import { TOKEN_LIFETIME } from './token.ts';

/** How long a node may go on signing with a key that was just retired. */
const SIGNING_KEY_REFRESH = SECOND;

/** Signs a token's facts as a JWT. */
export function receiptSigner(service: Service): (scope: Scope, token: TokenFacts) => Promise<string> {
  const { db } = service.store;
  let current: { header: string; key: KeyObject; readAt: number } | undefined;

  const sign = batched(async (claims: string[]) => {
    const readAt = service.now();
    if (!current || Math.abs(readAt - current.readAt) >= SIGNING_KEY_REFRESH) {
      const { id } = await db
        .selectFrom('keys')
        .select('id')
        .where('purpose', '=', 'signing')
        .where('retiredAt', 'is', null)
        .orderBy('id', 'desc')
        .executeTakeFirstOrThrow();
      const header = JSON.stringify({ alg: 'ES256', typ: 'JWT', kid: id });
      current = { header, key: await service.keyring.get(db, id), readAt };
    }
    return signJwts({ key: current.key, header: current.header, claims });
  });

  return ({ merchant, mode }, token) => {
    const exp = Math.floor(Date.parse(token.expiresAt) / SECOND);
    const iat = exp - TOKEN_LIFETIME / SECOND;
    return sign(
      JSON.stringify({
        iss: service.config.origin,
        aud: merchant.id,
        sub: token.id,
        iat,
        exp,
        mode,
        ...token,
      }),
    );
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
