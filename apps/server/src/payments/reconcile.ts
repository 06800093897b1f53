import type { Service } from '../service.ts';
import { abandon, finishAbandoning, hasLapsed } from './abandon.ts';
import { isUndecided } from './machine.ts';
import { cancelPlan, operate, pursue } from './operations.ts';
import { getOperation, getPayment } from './records.ts';
import { applyResult, lookUp } from './results.ts';
import { afterCall } from './schedule.ts';

const AT_ONCE = 25;

/** Takes up whatever is due: lost answers, pending results, abandoned challenges and lapsed holds. */
export async function reconcile(service: Service): Promise<void> {
  await Promise.all([
    takeDue(service, 'payments', checkPayment),
    takeDue(service, 'paymentOperations', checkOperation),
  ]);
}

async function takeDue(
  service: Service,
  table: 'payments' | 'paymentOperations',
  check: (service: Service, id: string) => Promise<unknown>,
): Promise<void> {
  const { db, transaction } = service.store;
  const now = service.now();
  const due = (through: typeof db): ReturnType<typeof db.selectFrom<typeof table>> =>
    through.selectFrom(table).where('checkAt', '<=', now).orderBy('checkAt').limit(AT_ONCE);
  if (!(await due(db).select('id').executeTakeFirst())) return;

  // Moving the time on is the claim: no other node takes these, and if this one dies they come due again.
  const ids = await transaction(async (trx) => {
    const found = (await due(trx).select('id').forUpdate().skipLocked().execute()).map(({ id }) => id);
    if (found.length > 0)
      await trx
        .updateTable(table)
        .set({ checkAt: afterCall(now) })
        .where('id', 'in', found)
        .execute();
    return found;
  });
  await Promise.all(
    ids.map((id) =>
      check(service, id).catch((error: unknown) =>
        service.log.error({ err: error, id }, 'reconciling failed'),
      ),
    ),
  );
}

async function checkPayment(service: Service, id: string): Promise<unknown> {
  const payment = await getPayment(service.store.db, id);
  const now = service.now();
  if (hasLapsed(payment, now)) return abandon(service, id, 'expired');
  if (payment.phase === 'abandoning') return finishAbandoning(service, payment);
  if (isUndecided(payment)) return applyResult(service, payment, await lookUp(service, payment));
  const hasExpired = payment.phase === 'authorized' && payment.details.captureBefore! <= now;
  return hasExpired && operate(service, id, cancelPlan('expired'));
}

async function checkOperation(service: Service, id: string): Promise<unknown> {
  const { db } = service.store;
  const operation = await getOperation(db, id);
  return (
    operation.status === 'processing' &&
    pursue(service, { operation, payment: await getPayment(db, operation.paymentId) })
  );
}
