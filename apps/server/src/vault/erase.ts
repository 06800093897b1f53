import type { Deleted } from '@cardframe/protocol/http/common';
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
