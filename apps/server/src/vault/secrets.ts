import type { Metadata } from '@cardframe/protocol/http/common';
import type { Secret } from '@cardframe/protocol/http/vault';
import { audit } from '../audit/log.ts';
import { seal, type SealedColumns, unseal } from '../crypto/sealing.ts';
import { notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { newOwnedRow, ownedBy } from '../store/queries.ts';
import type { Db, OwnedRow, Trx } from '../store/tables.ts';
import { isoTime } from '../time.ts';
import { fingerprint } from './fingerprint.ts';

export interface SecretRow extends OwnedRow, SealedColumns {
  /** Set, and unique, where the same value is to get the same id. */
  sharedFingerprint: string | null;
  metadata: string;
}

declare module '../store/tables.ts' {
  interface Tables {
    secrets: SecretRow;
  }
}

/** With `deduplicate`, a value stored that way before gives its existing row, unchanged. */
export async function saveSecret(
  service: Service,
  trx: Trx,
  scope: Scope,
  value: string,
  { deduplicate, metadata }: { deduplicate?: boolean; metadata?: Metadata } = {},
): Promise<SecretRow> {
  const owned = newOwnedRow('sec', scope, service.now());
  const sharedFingerprint = deduplicate
    ? await fingerprint(service, trx, scope, { type: 'secret', secret: { value } })
    : null;
  const sealed = await seal(service.keyring, trx, 'secrets', scope.merchant, owned.id, value);
  return trx
    .insertInto('secrets')
    .values({ ...owned, sharedFingerprint, metadata: JSON.stringify(metadata ?? {}), ...sealed })
    .onConflict((conflict) => conflict.column('sharedFingerprint').doUpdateSet({ sharedFingerprint }))
    .returningAll()
    .executeTakeFirstOrThrow();
}

export async function getSecret(db: Db, scope: Scope, id: string): Promise<SecretRow> {
  const row = await db
    .selectFrom('secrets')
    .selectAll()
    .where('id', '=', id)
    .where(ownedBy(scope))
    .executeTakeFirst();
  if (!row) throw notFound('secret');
  return row;
}

/** Decrypts a secret, and audits that with its `purpose`. */
export async function openSecret(
  service: Service,
  trx: Trx,
  scope: Scope,
  id: string,
  purpose: string,
): Promise<string> {
  const row = await getSecret(trx, scope, id);
  audit(service, trx, {
    actor: scope.actor,
    action: 'secret.decrypt',
    merchantId: scope.merchant.id,
    subject: id,
    detail: { purpose },
  });
  return unseal<string>(service.keyring, trx, 'secrets', row);
}

export function presentSecret({ id, metadata, createdAt }: SecretRow): Secret {
  return { id, metadata: JSON.parse(metadata) as Metadata, createdAt: isoTime(createdAt) };
}
