import type { Scope } from '../../merchants/callers.ts';
import { isUndecided } from '../../payments/machine.ts';
import { refreshPayment, settleOperation, settlePayment } from '../../payments/notifications.ts';
import { getPayment } from '../../payments/records.ts';
import type { Service } from '../../service.ts';
import { ownedBy } from '../../store/queries.ts';
import type { Books, Handle } from '../processor.ts';

/** Keeps a webhook to the payments of its own account, even where the merchant has another at the same processor. */
export function booksOf(service: Service, scope: Scope, connector: string): Books {
  const { db } = service.store;

  async function locate(
    table: 'payments' | 'paymentOperations',
    handle: Handle,
  ): Promise<string | undefined> {
    for (const column of ['id', 'reference'] as const) {
      const value = handle[column];
      if (!value || value.includes('\0')) continue;
      const rows = await db
        .selectFrom(table)
        .select(['id', table === 'payments' ? 'id as paymentId' : 'paymentId'])
        .where(ownedBy(scope))
        .where(column, '=', value)
        .execute();
      for (const { id, paymentId } of rows)
        if ((await getPayment(db, paymentId)).connector === connector) return id;
    }
    return undefined;
  }

  return {
    async payment(handle) {
      const id = await locate('payments', handle);
      if (!id) return undefined;
      const payment = await getPayment(db, id);
      return {
        id,
        amount: payment.amount,
        currency: payment.currency,
        capture: payment.details.capture,
        undecided: isUndecided(payment),
        settle: async (result) => void (await settlePayment(service, scope, { id }, result)),
        refresh: async () => void (await refreshPayment(service, scope, { id })),
      };
    },
    async settleOperation(handle, result) {
      const id = await locate('paymentOperations', handle);
      return id !== undefined && settleOperation(service, scope, { id }, result);
    },
  };
}
