import type { Billing } from '@cardframe/protocol/http/payments';
import type { BrowserFacts, TokenFacts } from '@cardframe/protocol/http/tokens';
import { decrypt, encrypt, hashSecret, matchesHash } from '../crypto/primitives.ts';
import { seal } from '../crypto/sealing.ts';
import { ApiError, notFound } from '../http/api-error.ts';
import { firstIdAt, newSecret, splitSecret } from '../ids.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import type { AmountBinding } from '../sessions/sessions.ts';
import { newOwnedRow } from '../store/queries.ts';
import type { Db, OwnedRow } from '../store/tables.ts';
import { isoTime, MINUTE } from '../time.ts';
import { type Instrument, summarize, withoutSecurityCode } from '../vault/instrument.ts';

export const TOKEN_LIFETIME = 15 * MINUTE;

export interface TokenRow extends OwnedRow, AmountBinding {
  secretHash: Buffer;
  /** JSON: what the merchant may know. */
  facts: string;
  /** Both are emptied when the token is spent. */
  keyId: string | null;
  sealed: Buffer | null;
  usedAt: number | null;
}

declare module '../store/tables.ts' {
  interface Tables {
    tokens: TokenRow;
  }
}

/** The shopper's browser, as 3-D Secure wants it described. */
export interface BrowserInfo extends BrowserFacts {
  acceptHeader: string;
  userAgent: string;
  ip: string;
  pageOrigin?: string;
}

/** What `sealed` holds. A token for a saved card's security code has no instrument. */
export interface TokenPayload {
  instrument?: Instrument;
  /** Encrypted once more, under the token's secret. */
  cvv?: string;
  browser?: BrowserInfo;
  billing?: Billing;
}

export interface TokenContent extends TokenPayload {
  facts: Omit<TokenFacts, 'id' | 'expiresAt'>;
}

export function instrumentContent(instrument: Instrument): TokenContent {
  const cvv = instrument.type === 'card' ? instrument.card.cvv : undefined;
  return { facts: summarize(instrument), instrument: withoutSecurityCode(instrument), cvv };
}

// The store has only a hash of the secret, from which this key cannot be derived.
function securityCodeKey(secret: string): Buffer {
  return hashSecret(`security code:${secret}`);
}

export function openSecurityCode(id: string, secret: string, box: string): string {
  return decrypt(securityCodeKey(secret), id, Buffer.from(box, 'base64')).toString();
}

/** Makes a token. It exists once `row` is committed to `tokens`. */
export async function prepareToken(
  service: Service,
  db: Db,
  scope: Scope,
  { facts, cvv, ...rest }: TokenContent,
  binding: AmountBinding = { amount: null, currency: null },
): Promise<{ row: TokenRow; token: TokenFacts }> {
  const owned = newOwnedRow('tok', scope, service.now());
  const secret = newSecret();
  const payload: TokenPayload = {
    ...rest,
    cvv: cvv && encrypt(securityCodeKey(secret), owned.id, cvv).toString('base64'),
  };
  const { keyId, sealed } = await seal(service.keyring, db, 'tokens', scope.merchant, owned.id, payload);
  return {
    row: {
      ...owned,
      ...binding,
      secretHash: hashSecret(secret),
      facts: JSON.stringify(facts),
      keyId,
      sealed,
      usedAt: null,
    },
    token: { id: owned.id + secret, ...facts, expiresAt: isoTime(owned.createdAt + TOKEN_LIFETIME) },
  };
}

/** Tokens whose ids sort below this have expired. */
export function firstLiveTokenId(now: number): string {
  return firstIdAt('tok', now - TOKEN_LIFETIME + 1);
}

/** Finds the caller's token. In a transaction it stays locked. */
export async function getToken(
  service: Service,
  db: Db,
  scope: Scope,
  token: string,
): Promise<{ row: TokenRow; secret: string }> {
  const parts = splitSecret('tok', token);
  if (!parts) throw notFound('token', 'token');
  const query = db.selectFrom('tokens').selectAll().where('id', '=', parts.id);
  const row = await (db.isTransaction ? query.forUpdate() : query).executeTakeFirst();
  // The id tells its age, so a token that has been swept still gets the right answer.
  if (!row && parts.id < firstLiveTokenId(service.now()))
    throw new ApiError('token_expired', { field: 'token' });
  if (
    row?.merchantId !== scope.merchant.id ||
    row.mode !== scope.mode ||
    !matchesHash(parts.secret, row.secretHash)
  ) {
    throw notFound('token', 'token');
  }
  return { row, secret: parts.secret };
}

export function tokenStatus(row: TokenRow, now: number): 'active' | 'used' | 'expired' {
  if (row.usedAt !== null) return 'used';
  return row.id < firstLiveTokenId(now) ? 'expired' : 'active';
}

export function factsOf(row: TokenRow): TokenContent['facts'] {
  return JSON.parse(row.facts) as TokenContent['facts'];
}
