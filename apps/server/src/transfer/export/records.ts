import type { Metadata } from '@cardframe/protocol/http/common';
import { firstIdAt } from '../../ids.ts';
import type { Scope } from '../../merchants/callers.ts';
import type { Service } from '../../service.ts';
import { ownedBy } from '../../store/queries.ts';
import type { Db } from '../../store/tables.ts';
import { isoTime } from '../../time.ts';
import { type CustomerRow, presentCustomer } from '../../vault/customers.ts';
import type { Card } from '../../vault/instrument.ts';
import { type PaymentMethodRow, summaryOf, unsealPaymentMethod } from '../../vault/payment-methods.ts';
import type { ArchiveKind } from '../archive/format.ts';
import type { Period } from './period.ts';

const PAGE_ROWS = 500;

/** The saved cards of a period as archive records, oldest first. `onPage` hears how many rows were not cards. */
export async function* readRecords(
  service: Service,
  scope: Scope,
  { start, end }: Period,
  kind: ArchiveKind,
  onPage: (cards: number, others: number) => void,
): AsyncGenerator<object[]> {
  const { db } = service.store;
  for (let after = firstIdAt('pm', start); ;) {
    const rows = await db
      .selectFrom('paymentMethods')
      .selectAll()
      .where(ownedBy(scope))
      .where('id', '>', after)
      .where('id', '<', firstIdAt('pm', end))
      .orderBy('id')
      .limit(PAGE_ROWS)
      .execute();
    if (rows.length === 0) return;
    after = rows.at(-1)!.id;

    const customers = await customersOf(db, rows);
    const records: object[] = [];
    for (const row of rows) {
      // Other kinds are not even decrypted.
      const instrument = summaryOf(row).type === 'card' && (await unsealPaymentMethod(service, db, row));
      if (instrument && instrument.type === 'card') {
        records.push(toRecord(kind, row, instrument.card, customers.get(row.customerId)));
      }
    }
    onPage(records.length, rows.length - records.length);
    yield records;
  }
}

async function customersOf(db: Db, rows: PaymentMethodRow[]): Promise<Map<string | null, CustomerRow>> {
  if (!rows.some(({ customerId }) => customerId)) return new Map();
  // One id for each row, so that every full page uses the same statement.
  const ids = rows.map(({ customerId }) => customerId ?? '');
  const customers = await db.selectFrom('customers').selectAll().where('id', 'in', ids).execute();
  return new Map(customers.map((customer) => [customer.id, customer]));
}

function toRecord(kind: ArchiveKind, row: PaymentMethodRow, card: Card, customer?: CustomerRow): object {
  const metadata = JSON.parse(row.metadata) as Metadata;
  const standard = {
    account_number: card.number,
    expiry_month: card.expMonth,
    expiry_year: card.expYear,
    cardholder_name: card.name ?? '',
    scheme: card.brand,
    payout_only: card.expYear === undefined || undefined,
  };
  // Only an export's records may have further fields, so here the id travels as metadata.
  if (kind === 'import') return { card: standard, metadata: { ...metadata, cardframe_id: row.id } };

  const owner = customer && presentCustomer(customer);
  return {
    id: row.id,
    created_at: isoTime(row.createdAt),
    card: { ...standard, postal_code: card.postalCode, preferred_network: card.network },
    network_transaction_id: row.networkTransactionId ?? undefined,
    customer: owner && { id: owner.id, name: owner.name, email: owner.email, metadata: owner.metadata },
    metadata,
  };
}
