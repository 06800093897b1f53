import type { Metadata } from '@cardframe/protocol/http/common';
import type { CardSummary } from '@cardframe/protocol/http/instruments';
import type { PaymentMethod } from '@cardframe/protocol/http/vault';
import { audit } from '../audit/log.ts';
import { seal, type SealedColumns, unseal } from '../crypto/sealing.ts';
import { notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { newOwnedRow, ownedBy } from '../store/queries.ts';
import type { Db, OwnedRow, Trx } from '../store/tables.ts';
import { isoTime } from '../time.ts';
import { getCustomer } from './customers.ts';
import { fingerprint } from './fingerprint.ts';
import {
  type InstrumentSummary,
  type PaymentInstrument,
  summarize,
  withoutSecurityCode,
} from './instrument.ts';

export interface PaymentMethodRow extends OwnedRow, SealedColumns {
  customerId: string | null;
  fingerprint: string;
  /** JSON. It has the current expiry, so that updating one needs no decryption. */
  summary: string;
  metadata: string;
  /** JSON: what the shopper agreed to. Payments set it. */
  mandate: string | null;
  /** Of the first payment. Payments set it. */
  networkTransactionId: string | null;
  /** By which an import knows a row that it has seen before. */
  importKey: string | null;
}

declare module '../store/tables.ts' {
  interface Tables {
    paymentMethods: PaymentMethodRow;
  }
}

export interface NewPaymentMethod {
  instrument: PaymentInstrument;
  customer?: string;
  metadata?: Metadata;
  networkTransactionId?: string;
  importKey?: string;
}

type PaymentMethodSummary = Exclude<InstrumentSummary, { type: 'secret' }>;

/** Saves up to 1,000 at once, without their security codes. */
export async function savePaymentMethods(
  service: Service,
  trx: Trx,
  scope: Scope,
  items: NewPaymentMethod[],
): Promise<PaymentMethodRow[]> {
  for (const customer of new Set(items.map((item) => item.customer))) {
    if (customer !== undefined) await getCustomer(trx, scope, customer, 'customer');
  }
  const rows: PaymentMethodRow[] = [];
  for (const { instrument, customer, metadata, networkTransactionId, importKey } of items) {
    const owned = newOwnedRow('pm', scope, service.now());
    rows.push({
      ...owned,
      customerId: customer ?? null,
      fingerprint: await fingerprint(service, trx, scope, instrument),
      summary: JSON.stringify(summarize(instrument)),
      metadata: JSON.stringify(metadata ?? {}),
      mandate: null,
      networkTransactionId: networkTransactionId ?? null,
      importKey: importKey ?? null,
      ...(await seal(
        service.keyring,
        trx,
        'paymentMethods',
        scope.merchant,
        owned.id,
        withoutSecurityCode(instrument),
      )),
    });
  }
  if (rows.length > 0) await trx.insertInto('paymentMethods').values(rows).execute();
  return rows;
}

export async function getPaymentMethod(
  db: Db,
  scope: Scope,
  id: string,
  { field, lock }: { field?: string; lock?: boolean } = {},
): Promise<PaymentMethodRow> {
  const query = db.selectFrom('paymentMethods').selectAll().where('id', '=', id).where(ownedBy(scope));
  const row = await (lock ? query.forUpdate() : query).executeTakeFirst();
  if (!row) throw notFound('payment method', field);
  return row;
}

export async function getSavedCard(db: Db, scope: Scope, id: string): Promise<CardSummary> {
  const summary = summaryOf(await getPaymentMethod(db, scope, id, { field: 'paymentMethod' }));
  if (summary.type !== 'card') throw notFound('saved card', 'paymentMethod');
  return summary.card;
}

/** Decrypts a saved card or account, and audits that with its `purpose`. */
export async function openPaymentMethod(
  service: Service,
  trx: Trx,
  scope: Scope,
  id: string,
  purpose: string,
): Promise<{ instrument: PaymentInstrument; paymentMethod: PaymentMethodRow }> {
  const paymentMethod = await getPaymentMethod(trx, scope, id, { field: 'paymentMethod' });
  audit(service, trx, {
    actor: scope.actor,
    action: 'payment_method.decrypt',
    merchantId: scope.merchant.id,
    subject: id,
    detail: { purpose },
  });
  return { instrument: await unsealPaymentMethod(service, trx, paymentMethod), paymentMethod };
}

/** For work in bulk, which writes its own audit entries. */
export async function unsealPaymentMethod(
  service: Service,
  db: Db,
  row: PaymentMethodRow,
): Promise<PaymentInstrument> {
  const instrument = await unseal<PaymentInstrument>(service.keyring, db, 'paymentMethods', row);
  const summary = summaryOf(row);
  if (instrument.type !== 'card' || summary.type !== 'card') return instrument;
  return {
    type: 'card',
    card: { ...instrument.card, expMonth: summary.card.expMonth, expYear: summary.card.expYear },
  };
}

export function summaryOf(row: PaymentMethodRow): PaymentMethodSummary {
  return JSON.parse(row.summary) as PaymentMethodSummary;
}

export function presentPaymentMethod(row: PaymentMethodRow): PaymentMethod {
  return {
    id: row.id,
    ...summaryOf(row),
    fingerprint: row.fingerprint,
    customer: row.customerId,
    metadata: JSON.parse(row.metadata) as Metadata,
    createdAt: isoTime(row.createdAt),
  };
}
