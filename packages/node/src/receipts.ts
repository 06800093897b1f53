import type { MerchantIdentity } from '@cardframe/protocol/http/merchant';
import type { TokenFacts } from '@cardframe/protocol/http/tokens';
import { createLocalJWKSet, errors, type JSONWebKeySet, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { CardframeError } from './error.ts';
import type { Transport } from './transport.ts';

export interface Receipts {
  /** Gives the facts of a token that is yours, of your key's mode and unexpired. It may have been spent. */
  verify(receipt: string): Promise<TokenFacts>;
}

type Claims = TokenFacts & { mode: string };

/** How long a key that the service has withdrawn may still be believed. */
const KEYS_MAX_AGE = 10 * 60_000;
/** Seconds by which this machine's clock may run ahead of the service's. */
const CLOCK_TOLERANCE = 5;

/** Calls that come together share one load, and a failure is not kept. */
function cached<Value>(load: () => Promise<Value>): (maxAge: number) => Promise<Value> {
  let kept: { value: Value; at: number } | undefined;
  let loading: Promise<Value> | undefined;
  return async (maxAge) => {
    if (kept && performance.now() - kept.at < maxAge) return kept.value;
    loading ??= load().finally(() => (loading = undefined));
    kept = { value: await loading, at: performance.now() };
    return kept.value;
  };
}

function invalid(reason: string): never {
  throw new CardframeError('invalid_receipt', `The receipt ${reason}.`);
}

export function receipts(transport: Transport, identify: () => Promise<MerchantIdentity>): Receipts {
  const merchant = cached(identify);
  const keys = cached(async () =>
    createLocalJWKSet(await transport.json<JSONWebKeySet>('GET', '/.well-known/jwks.json')),
  );

  const findKey: JWTVerifyGetKey = async (header) => {
    const known = await keys(KEYS_MAX_AGE);
    // A key that is not known yet may have been rotated in a moment ago.
    return known(header).catch(async () => (await keys(0))(header));
  };

  async function claimsOf(receipt: string): Promise<Claims & { aud?: unknown }> {
    try {
      const rules = { algorithms: ['ES256'], requiredClaims: ['exp'], clockTolerance: CLOCK_TOLERANCE };
      return (await jwtVerify<Claims>(receipt, findKey, rules)).payload;
    } catch (error) {
      if (!(error instanceof errors.JOSEError)) throw error;
      // No cause: jose's error can hold the claims, and so the token's secret.
      if (error instanceof errors.JWTExpired) invalid('has expired');
      invalid(error instanceof errors.JWSInvalid ? 'is not a JWT' : 'was not signed by this service');
    }
  }

  return {
    async verify(receipt) {
      const { aud, mode, id, type, card, bankAccount, paymentMethod, expiresAt } = await claimsOf(receipt);
      // One key signs for every merchant of the service.
      const own = await merchant(Infinity);
      if (aud !== own.id) invalid("is of another merchant's token");
      if (mode !== own.mode) invalid(`is of a ${mode} token, and the key is a ${own.mode} one`);
      return {
        id,
        type,
        ...(card && { card }),
        ...(bankAccount && { bankAccount }),
        ...(paymentMethod && { paymentMethod }),
        expiresAt,
      };
    },
  };
}
