import type { Metadata } from '@cardframe/protocol/http/common';
import type { Customer } from '@cardframe/protocol/http/vault';
import { notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import { ownedBy } from '../store/queries.ts';
import type { Db, OwnedRow } from '../store/tables.ts';
import { isoTime } from '../time.ts';

export interface CustomerRow extends OwnedRow {
  name: string | null;
  email: string | null;
  metadata: string;
  /** By which an import knows a customer that it has made. */
  importKey?: string | null;
}

declare module '../store/tables.ts' {
  interface Tables {
    customers: CustomerRow;
  }
}

/** In a transaction the customer stays locked, so that no card can join one that is being deleted. */
export async function getCustomer(db: Db, scope: Scope, id: string, field?: string): Promise<CustomerRow> {
  const query = db.selectFrom('customers').selectAll().where('id', '=', id).where(ownedBy(scope));
  const row = await (db.isTransaction ? query.forUpdate() : query).executeTakeFirst();
  if (!row) throw notFound('customer', field);
  return row;
}

export function presentCustomer({ id, name, email, metadata, createdAt }: CustomerRow): Customer {
  return { id, name, email, metadata: JSON.parse(metadata) as Metadata, createdAt: isoTime(createdAt) };
}
