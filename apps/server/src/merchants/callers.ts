import type { Mode } from '@cardframe/protocol/http/common';
import { batched } from '../store/batched.ts';
import { prepared } from '../store/prepared.ts';
import type { Db } from '../store/tables.ts';
import { apiKeyHash, type KeyKind } from './api-keys.ts';
import { type Merchant, toMerchant } from './merchants.ts';

/** Whose data is being worked on, and by whom. */
export interface Scope {
  merchant: Merchant;
  mode: Mode;
  /** For the audit log. */
  actor: string;
}

/** The holder of an API key. `actor` is the key's id. */
export interface Caller extends Scope {
  kind: KeyKind;
}

/** Nothing is cached, so a revoked key or a changed setting holds from the next request, on every node. */
export function callerFinder(db: Db, now: () => number): (apiKey: string) => Promise<Caller | undefined> {
  return batched(async (keys: string[]) => {
    const hashes = new Map([...new Set(keys)].map((key) => [key, apiKeyHash(key)]));
    const rows = await db
      .selectFrom('apiKeys')
      .innerJoin('merchants', 'merchants.id', 'apiKeys.merchantId')
      .select(['merchants.id', 'name', 'settings', 'dataKeyId', 'hashKeyId', 'merchants.createdAt'])
      .select(['apiKeys.id as keyId', 'hash', 'kind', 'mode', 'expiresAt'])
      .where('hash', 'in', [...hashes.values()])
      .modifyEnd(prepared)
      .execute();
    const callers = new Map<string | undefined, Caller>();
    for (const row of rows) {
      if (row.expiresAt !== null && row.expiresAt <= now()) continue;
      callers.set(row.hash, { merchant: toMerchant(row), mode: row.mode, kind: row.kind, actor: row.keyId });
    }
    return keys.map((key) => callers.get(hashes.get(key)));
  });
}
