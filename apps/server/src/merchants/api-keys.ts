import type { Mode } from '@cardframe/protocol/http/common';
import { audit } from '../audit/log.ts';
import { hashSecret } from '../crypto/primitives.ts';
import { newId, newSecret } from '../ids.ts';
import type { Service } from '../service.ts';
import type { OwnedRow, Trx } from '../store/tables.ts';

export type KeyKind = 'publishable' | 'secret';

export interface ApiKeyRow extends OwnedRow {
  kind: KeyKind;
  hash: string;
  /** A publishable key whole; of a secret key, only enough to recognise it. */
  shown: string;
  /** When it stops working: set by a roll or a revocation. */
  expiresAt: number | null;
}

declare module '../store/tables.ts' {
  interface Tables {
    apiKeys: ApiKeyRow;
  }
}

export type KeySet = Record<Mode, { publishableKey: string; secretKey: string }>;

export function formatApiKey(kind: KeyKind, mode: Mode, secret: string): string {
  return `${kind === 'secret' ? 'sk' : 'pk'}_${mode}_${secret}`;
}

export function apiKeyHash(key: string): string {
  return hashSecret(key).toString('base64url');
}

/** Gives the new key. A secret one cannot be read back later. */
export async function issueApiKey(
  service: Service,
  trx: Trx,
  actor: string,
  { merchantId, kind, mode }: Pick<ApiKeyRow, 'merchantId' | 'kind' | 'mode'>,
  secret: string = newSecret(),
): Promise<string> {
  const key = formatApiKey(kind, mode, secret);
  const createdAt = service.now();
  const id = newId('ak', createdAt);
  const shown = kind === 'secret' ? formatApiKey(kind, mode, `...${secret.slice(-4)}`) : key;
  await trx
    .insertInto('apiKeys')
    .values({ id, merchantId, mode, kind, hash: apiKeyHash(key), shown, createdAt, expiresAt: null })
    .execute();
  audit(service, trx, { actor, action: 'api_key.create', merchantId, subject: id, detail: { kind, mode } });
  return key;
}

/** A new merchant's four keys. */
export async function issueKeySet(
  service: Service,
  trx: Trx,
  actor: string,
  merchantId: string,
): Promise<KeySet> {
  const pair = async (mode: Mode): Promise<KeySet[Mode]> => ({
    publishableKey: await issueApiKey(service, trx, actor, { merchantId, mode, kind: 'publishable' }),
    secretKey: await issueApiKey(service, trx, actor, { merchantId, mode, kind: 'secret' }),
  });
  return { test: await pair('test'), live: await pair('live') };
}
