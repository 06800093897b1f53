import type { Mode } from '@cardframe/protocol/http/common';
import { unseal } from '../../crypto/sealing.ts';
import type { Service } from '../../service.ts';
import { ownedBy } from '../../store/queries.ts';
import type { Db, OwnedRow } from '../../store/tables.ts';
import type { Account, AccountSettings } from '../processor.ts';
import type { ProcessorName } from '../processors.ts';

export interface AccountRow extends OwnedRow {
  /** Payments record it, so it is never given to another account of the same merchant and mode. */
  name: string;
  processor: ProcessorName;
  settings: string;
  /** 1 for the account that takes new payments. */
  inUse: number;
  /** Both are null once the account has been removed. */
  keyId: string | null;
  sealed: Buffer | null;
}

declare module '../../store/tables.ts' {
  interface Tables {
    connectorAccounts: AccountRow;
  }
}

export interface Secrets {
  apiKey: string;
  webhookSecret: string;
}

/** What `sealed` holds. */
export interface Credentials extends Secrets {
  replaced?: { webhookSecret: string; acceptedUntil: number };
}

export interface Owner {
  merchant: { id: string };
  mode: Mode;
}

/** The account of this name or, without one, the account in use. A removed one is not found. */
export function findAccount(db: Db, owner: Owner, name?: string): Promise<AccountRow | undefined> {
  const query = db
    .selectFrom('connectorAccounts')
    .selectAll()
    .where(ownedBy(owner))
    .where('sealed', 'is not', null);
  return (
    name === undefined ? query.where('inUse', '=', 1) : query.where('name', '=', name)
  ).executeTakeFirst();
}

/** With the removed ones. */
export function allAccounts(db: Db, owner: Owner): Promise<AccountRow[]> {
  return db.selectFrom('connectorAccounts').selectAll().where(ownedBy(owner)).orderBy('id').execute();
}

export function openCredentials({ keyring }: Service, db: Db, row: AccountRow): Promise<Credentials> {
  return unseal<Credentials>(keyring, db, 'connectorAccounts', {
    ...row,
    keyId: row.keyId!,
    sealed: row.sealed!,
  });
}

export function settingsOf(row: AccountRow): AccountSettings {
  return JSON.parse(row.settings) as AccountSettings;
}

/** Not for use inside a transaction. */
export async function openAccount(service: Service, row: AccountRow): Promise<Account> {
  const { apiKey, webhookSecret, replaced } = await openCredentials(service, service.store.db, row);
  const stillAccepted = replaced && service.now() < replaced.acceptedUntil ? [replaced.webhookSecret] : [];
  return {
    name: row.name,
    mode: row.mode,
    apiKey,
    webhookSecrets: [webhookSecret, ...stillAccepted],
    settings: settingsOf(row),
  };
}

/** It does not depend on the account's row, since a processor gives out the secret only once it has the URL. */
export function webhookUrl(origin: string, { merchant, mode }: Owner, name: string): string {
  return `${origin}/v1/processor-webhooks/${merchant.id}/${mode}/${name}`;
}
