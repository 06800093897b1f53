import type { Deleted } from '@cardframe/protocol/http/common';
import { sql } from 'kysely';
import { audit } from '../audit/log.ts';
import { notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { ownedBy } from '../store/queries.ts';

const NAMES = { paymentMethods: 'payment_method', customers: 'customer', secrets: 'secret' } as const;

/** Deletes the row itself, not a flag on it. A customer takes its payment methods along. */
export async function erase(
  service: Service,
  scope: Scope,
  table: keyof typeof NAMES,
  id: string,
): Promise<Deleted> {
  await service.store.transaction(async (trx) => {
    const { numDeletedRows } = await trx
      .deleteFrom(table)
      .where('id', '=', id)
      .where(ownedBy(scope))
      .executeTakeFirstOrThrow();
    if (!numDeletedRows) throw notFound(NAMES[table].replace('_', ' '));
    const along =
      table === 'customers'
        ? await trx.deleteFrom('paymentMethods').where('customerId', '=', id).returning('id').execute()
        : [];
    const detail = along.length > 0 ? { paymentMethods: along.map((row) => row.id) } : undefined;
    audit(service, trx, {
      actor: scope.actor,
      action: `${NAMES[table]}.delete`,
      merchantId: scope.merchant.id,
      subject: id,
      detail,
    });
  });
  await service.store.scrub();
  return { id, deleted: true };
}

/** PostgreSQL keeps a deleted row until a vacuum, and by itself starts one only once much of a table has changed. */
export async function vacuumErased({ store }: Service): Promise<void> {
  if (store.kind !== 'postgres') return;
  // Without `truncate false` it would lock readers out while it gives back empty pages.
  for (const table of [...Object.keys(NAMES), 'tokens', 'instrumentsToSave', 'keys'])
    await sql`vacuum (skip_locked, truncate false) ${sql.table(table)}`.execute(store.db);
}
