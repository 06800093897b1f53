import type { Scope } from '../../merchants/callers.ts';
import { getMerchant } from '../../merchants/merchants.ts';
import type { Service } from '../../service.ts';
import { newOwnedRow } from '../../store/queries.ts';
import type { Db, Trx } from '../../store/tables.ts';
import type { CustomerRow } from '../../vault/customers.ts';
import { type Card, summarize } from '../../vault/instrument.ts';
import { savePaymentMethods } from '../../vault/payment-methods.ts';
import type { KeyedRow } from './import-keys.ts';

export interface Outcome {
  /** A duplicate is already in the vault. It is `updated` if the row brings a later expiry. */
  status: 'imported' | 'duplicate' | 'updated';
  /** Absent in a dry run. */
  id?: string;
  customerId?: string | null;
}

interface Known {
  id: string;
  customerId: string | null;
  card: Pick<Card, 'expMonth' | 'expYear'>;
}

/** The payment methods that these rows became before, by import key. */
export async function findKnown(db: Db, rows: KeyedRow[]): Promise<Map<string, Known>> {
  const query = db
    .selectFrom('paymentMethods')
    .select(['id', 'customerId', 'summary', 'importKey'])
    .where('importKey', 'in', padded(rows.map(({ importKey }) => importKey)));
  const found = await (db.isTransaction ? query.forUpdate() : query).execute();
  return new Map(
    found.map(({ id, customerId, summary, importKey }) => [
      importKey!,
      { id, customerId, card: (JSON.parse(summary) as Pick<Known, 'card'>).card },
    ]),
  );
}

/** Lists of a few lengths only, since each length is a statement of its own to prepare and keep. */
function padded(keys: string[]): string[] {
  return Array.from({ length: 2 ** Math.ceil(Math.log2(keys.length || 1)) }, (_, index) => keys[index] ?? '');
}

export function expiresLater(card: Known['card'], than: Known['card']): boolean {
  const months = ({ expYear = 0, expMonth = 0 }: Known['card']): number => expYear * 12 + expMonth;
  return months(card) > months(than);
}

/** Saves the rows that are new, in one commit with their import keys. Gives an outcome for each row. */
export function saveRows(service: Service, scope: Scope, rows: KeyedRow[]): Promise<Outcome[]> {
  return service.store.exclusive(`import:${scope.merchant.id}`, async (trx) => {
    // A rotation may have changed the merchant's data key since the last batch.
    const current = { ...scope, merchant: await getMerchant(trx, scope.merchant.id) };
    const known = await findKnown(trx, rows);
    const fresh = new Map<string, KeyedRow>();
    for (const row of rows) {
      if (!known.has(row.importKey) && !fresh.has(row.importKey)) fresh.set(row.importKey, row);
    }

    const customers = await saveCustomers(service, trx, scope, [...fresh.values()]);
    const items = Array.from(
      fresh.values(),
      ({ card, customerKey, metadata, importKey, networkTransactionId }) => ({
        instrument: { type: 'card' as const, card },
        customer: customerKey && customers.get(customerKey),
        metadata,
        importKey,
        networkTransactionId,
      }),
    );
    (await savePaymentMethods(service, trx, current, items)).forEach(({ id, customerId }, index) => {
      const { importKey, instrument } = items[index]!;
      known.set(importKey, { id, customerId, card: instrument.card });
    });

    const outcomes: Outcome[] = [];
    for (const row of rows) {
      const saved = known.get(row.importKey)!;
      let status: Outcome['status'] = fresh.get(row.importKey) === row ? 'imported' : 'duplicate';
      if (expiresLater(row.card, saved.card)) {
        status = 'updated';
        saved.card = { ...saved.card, expMonth: row.card.expMonth, expYear: row.card.expYear };
        const summary = JSON.stringify(summarize({ type: 'card', card: { ...row.card, ...saved.card } }));
        await trx.updateTable('paymentMethods').set({ summary }).where('id', '=', saved.id).execute();
      }
      outcomes.push({ status, id: saved.id, customerId: saved.customerId });
    }
    return outcomes;
  });
}

/** Finds or makes the rows' customers, and gives their ids by import key. */
async function saveCustomers(
  service: Service,
  trx: Trx,
  scope: Scope,
  rows: KeyedRow[],
): Promise<Map<string, string>> {
  const keys = rows.flatMap(({ customerKey }) => customerKey ?? []);
  if (keys.length === 0) return new Map();
  const found = await trx
    .selectFrom('customers')
    .select(['id', 'importKey'])
    .where('importKey', 'in', padded(keys))
    .execute();
  const ids = new Map(found.map(({ id, importKey }) => [importKey!, id]));
  const fresh: CustomerRow[] = [];
  for (const { customer, customerKey } of rows) {
    if (!customer || !customerKey || ids.has(customerKey)) continue;
    const { name = null, email = null, metadata = {} } = customer;
    const owned = newOwnedRow('cus', scope, service.now());
    fresh.push({ ...owned, name, email, metadata: JSON.stringify(metadata), importKey: customerKey });
    ids.set(customerKey, owned.id);
  }
  if (fresh.length > 0) await trx.insertInto('customers').values(fresh).execute();
  return ids;
}
