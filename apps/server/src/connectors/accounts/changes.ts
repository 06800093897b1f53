import { audit } from '../../audit/log.ts';
import { seal } from '../../crypto/sealing.ts';
import type { Scope } from '../../merchants/callers.ts';
import { OperatorError } from '../../operator-error.ts';
import type { Service } from '../../service.ts';
import { newOwnedRow, ownedBy } from '../../store/queries.ts';
import type { Db, Trx } from '../../store/tables.ts';
import { DAY } from '../../time.ts';
import type { AccountSettings } from '../processor.ts';
import type { ProcessorName } from '../processors.ts';
import { TEST_BANK } from '../test-bank/connector.ts';
import {
  type AccountRow,
  allAccounts,
  type Credentials,
  findAccount,
  openCredentials,
  type Secrets,
  settingsOf,
} from './accounts.ts';
import { checkName, checkSecrets, checkSettings } from './checks.ts';

/** Webhooks that a processor has queued keep their old signature. */
export const WEBHOOK_SECRET_OVERLAP_MS = DAY;

export async function getAccount(db: Db, scope: Scope, name: string): Promise<AccountRow> {
  const row = await findAccount(db, scope, name);
  if (row) return row;
  const names = (await allAccounts(db, scope)).filter(({ sealed }) => sealed).map((account) => account.name);
  throw new OperatorError(
    `There is no account "${name}" in ${scope.mode} mode.${names.length > 0 ? ` Choose from: ${names.join(', ')}.` : ''}`,
  );
}

export async function checkNameIsFree(db: Db, scope: Scope, name: string): Promise<void> {
  checkName(name);
  const taken = (await allAccounts(db, scope)).find((account) => account.name === name);
  if (!taken) return;
  throw new OperatorError(
    taken.sealed
      ? `There is already an account "${name}". Give it new keys with "cardframe connector update ${name}", or add another with --name.`
      : `Payments may still name the removed account "${name}". Choose another name with --name.`,
  );
}

/** Runs one change of a merchant's accounts at a time, and audits it. */
function change(
  service: Service,
  scope: Scope,
  action: string,
  detail: Record<string, unknown>,
  work: (trx: Trx) => Promise<void>,
): Promise<void> {
  const { actor, merchant, mode } = scope;
  return service.store.exclusive(`connectors:${merchant.id}`, async (trx) => {
    await work(trx);
    audit(service, trx, {
      actor,
      action: `connector.${action}`,
      merchantId: merchant.id,
      detail: { mode, ...detail },
    });
  });
}

async function setInUse(trx: Trx, scope: Scope, name: string): Promise<void> {
  const accounts = trx.updateTable('connectorAccounts').where(ownedBy(scope));
  await accounts.set({ inUse: 0 }).execute();
  await accounts.set({ inUse: 1 }).where('name', '=', name).execute();
}

export interface NewAccount {
  processor: ProcessorName;
  name: string;
  secrets: Secrets;
  settings: AccountSettings;
  /** Leave new payments where they go now. */
  standby?: boolean;
}

export async function addAccount(service: Service, scope: Scope, account: NewAccount): Promise<void> {
  const { processor, name, secrets, standby } = account;
  const settings = checkSettings(processor, scope.mode, account.settings);
  checkSecrets(processor, scope.mode, secrets);
  await change(service, scope, 'add', { name, processor, settings, standby }, async (trx) => {
    await checkNameIsFree(trx, scope, name);
    const owned = newOwnedRow('con', scope, service.now());
    const sealed = await seal(service.keyring, trx, 'connectorAccounts', scope.merchant, owned.id, secrets);
    await trx
      .insertInto('connectorAccounts')
      .values({ ...owned, name, processor, settings: JSON.stringify(settings), inUse: 0, ...sealed })
      .execute();
    if (!standby) await setInUse(trx, scope, name);
  });
}

export interface AccountChanges {
  secrets: Partial<Secrets>;
  settings: Omit<AccountSettings, 'merchantAccount'>;
  overlapMs?: number;
}

export function updateAccount(
  service: Service,
  scope: Scope,
  name: string,
  changes: AccountChanges,
): Promise<void> {
  const { secrets, overlapMs = WEBHOOK_SECRET_OVERLAP_MS } = changes;
  const detail = { name, secrets: Object.keys(secrets), settings: changes.settings };
  return change(service, scope, 'update', detail, async (trx) => {
    const row = await getAccount(trx, scope, name);
    const before = await openCredentials(service, trx, row);
    const after: Credentials = { ...before, ...secrets };
    checkSecrets(row.processor, scope.mode, after);
    if (after.webhookSecret !== before.webhookSecret)
      after.replaced = { webhookSecret: before.webhookSecret, acceptedUntil: service.now() + overlapMs };
    const settings = checkSettings(row.processor, scope.mode, { ...settingsOf(row), ...changes.settings });
    const sealed = await seal(service.keyring, trx, 'connectorAccounts', scope.merchant, row.id, after);
    await trx
      .updateTable('connectorAccounts')
      .set({ settings: JSON.stringify(settings), ...sealed })
      .where('id', '=', row.id)
      .execute();
  });
}

/** Sends new payments to this account, or to the test bank. Earlier ones stay where they were made. */
export function useAccount(service: Service, scope: Scope, name: string): Promise<void> {
  return change(service, scope, 'use', { name }, async (trx) => {
    if (name !== TEST_BANK) await getAccount(trx, scope, name);
    else if (scope.mode === 'live') throw new OperatorError('Live keys never reach the test bank.');
    await setInUse(trx, scope, name);
  });
}

/** Erases the credentials. Without `force` it refuses an account that is in use or has payments. */
export async function removeAccount(
  service: Service,
  scope: Scope,
  name: string,
  force = false,
): Promise<void> {
  await change(service, scope, 'remove', { name }, async (trx) => {
    const row = await getAccount(trx, scope, name);
    const paid = await trx
      .selectFrom('payments')
      .select('id')
      .where(ownedBy(scope))
      .where('connector', '=', name)
      .limit(1)
      .executeTakeFirst();
    if (!force && (paid || row.inUse)) {
      const loss = paid
        ? 'has payments, which could no longer be captured or refunded'
        : 'takes the new payments';
      throw new OperatorError(`The account "${name}" ${loss}. Add --force to remove it all the same.`);
    }
    await trx
      .updateTable('connectorAccounts')
      .set({ inUse: 0, keyId: null, sealed: null })
      .where('id', '=', row.id)
      .execute();
  });
  await service.store.scrub();
}
