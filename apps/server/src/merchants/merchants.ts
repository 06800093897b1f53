import { type MerchantSettings, merchantSettings } from '@cardframe/protocol/merchant-settings';
import { audit } from '../audit/log.ts';
import { newId } from '../ids.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import type { Db, Trx } from '../store/tables.ts';

interface MerchantRow {
  id: string;
  name: string;
  /** Only what the operator has set, so that defaults can move. */
  settings: string;
  dataKeyId: string;
  hashKeyId: string;
  createdAt: number;
}

declare module '../store/tables.ts' {
  interface Tables {
    merchants: MerchantRow;
  }
}

export interface Merchant extends Omit<MerchantRow, 'settings'> {
  settings: MerchantSettings;
}

/** Settings to check and store. `undefined` returns one to its default. */
export type SettingChanges = Partial<Record<keyof MerchantSettings, unknown>>;

/** By merchant. Every request reads the text afresh, but parsing it, and sorting its ranges, is done once for a text. */
const lastParsed = new Map<string, { text: string; settings: MerchantSettings }>();

function parsedSettings(id: string, text: string): MerchantSettings {
  let last = lastParsed.get(id);
  if (last?.text !== text)
    lastParsed.set(id, (last = { text, settings: merchantSettings.parse(JSON.parse(text)) }));
  return last.settings;
}

export function toMerchant({ id, name, settings, dataKeyId, hashKeyId, createdAt }: MerchantRow): Merchant {
  return {
    id,
    name,
    dataKeyId,
    hashKeyId,
    createdAt,
    settings: parsedSettings(id, settings),
  };
}

export async function getMerchant(db: Db, id: string): Promise<Merchant> {
  return toMerchant(
    await db.selectFrom('merchants').selectAll().where('id', '=', id).executeTakeFirstOrThrow(),
  );
}

export async function listMerchants(db: Db): Promise<Merchant[]> {
  return (await db.selectFrom('merchants').selectAll().orderBy('id').execute()).map(toMerchant);
}

export async function createMerchant(
  service: Service,
  trx: Trx,
  actor: string,
  name: string,
  settings: SettingChanges = {},
): Promise<Merchant> {
  if (!/^\P{C}{1,100}$/u.test(name))
    throw new OperatorError("A merchant's name must be 1 to 100 printable characters.");
  if (await trx.selectFrom('merchants').select('id').where('name', '=', name).executeTakeFirst()) {
    throw new OperatorError(`There is already a merchant named "${name}".`);
  }
  const createdAt = service.now();
  const id = newId('mer', createdAt);
  const row = {
    id,
    name,
    settings: checkedSettings(settings),
    dataKeyId: await service.keyring.create(trx, 'data', id),
    hashKeyId: await service.keyring.create(trx, 'hash', id),
    createdAt,
  };
  await trx.insertInto('merchants').values(row).execute();
  audit(service, trx, { actor, action: 'merchant.create', merchantId: id, detail: { name, settings } });
  return toMerchant(row);
}

export async function updateSettings(
  service: Service,
  trx: Trx,
  actor: string,
  id: string,
  changes: SettingChanges,
): Promise<Merchant> {
  const row = await trx
    .selectFrom('merchants')
    .selectAll()
    .where('id', '=', id)
    .forUpdate()
    .executeTakeFirstOrThrow();
  const settings = checkedSettings({ ...JSON.parse(row.settings), ...changes });
  await trx.updateTable('merchants').set({ settings }).where('id', '=', id).execute();
  const detail = Object.fromEntries(
    Object.entries(changes).map(([name, value]) => [name, value ?? 'default']),
  );
  audit(service, trx, { actor, action: 'merchant.update', merchantId: id, detail });
  return toMerchant({ ...row, settings });
}

function checkedSettings(settings: SettingChanges): string {
  const issue = merchantSettings.safeParse(settings).error?.issues[0];
  if (issue) throw new OperatorError(`Bad setting ${issue.path.join('.')}: ${issue.message}.`);
  return JSON.stringify(settings);
}
