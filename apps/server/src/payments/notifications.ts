import type { OperationResult, PaymentResult } from '../connectors/connector.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { ownedBy } from '../store/queries.ts';
import { applyOperationResult } from './operation-records.ts';
import { getOperation, getPayment, type PaymentRecord } from './records.ts';
import { applyResult, lookUp } from './results.ts';

// What a processor's webhook may do. News can come twice, late or out of order. Each function gives false if
// the merchant has no such object.

/** By our id, or by the processor's. */
export type Locator = { id: string } | { reference: string };

async function locate(
  service: Service,
  scope: Scope,
  table: 'payments' | 'paymentOperations',
  locator: Locator,
): Promise<string | undefined> {
  const owned = service.store.db.selectFrom(table).select('id').where(ownedBy(scope));
  const query =
    'id' in locator ? owned.where('id', '=', locator.id) : owned.where('reference', '=', locator.reference);
  return (await query.executeTakeFirst())?.id;
}

/** A failure counts even after a success, as when a capture fails late or a debit is returned. */
export async function settlePayment(
  service: Service,
  scope: Scope,
  locator: Locator,
  result: PaymentResult,
): Promise<boolean> {
  const id = await locate(service, scope, 'payments', locator);
  if (id) await applyResult(service, await getPayment(service.store.db, id), result, true);
  return id !== undefined;
}

/** Asks the processor instead of believing the news. Throws if it does not answer, so that the news comes again. */
export async function refreshPayment(service: Service, scope: Scope, locator: Locator): Promise<boolean> {
  const id = await locate(service, scope, 'payments', locator);
  if (id && !(await refresh(service, await getPayment(service.store.db, id))))
    throw new Error('The processor did not say where the payment stands.');
  return id !== undefined;
}

/** Gives whether the processor answered. */
export async function refresh(service: Service, payment: PaymentRecord): Promise<boolean> {
  const result = await lookUp(service, payment);
  // The first request may still be on its way, so only reconciliation believes `not_found`.
  if (result && result.status !== 'not_found' && result.status !== 'unknown')
    await applyResult(service, payment, result);
  return result !== undefined;
}

/** A failure counts even after a success, as when a bank sends a refund back. */
export async function settleOperation(
  service: Service,
  scope: Scope,
  locator: Locator,
  result: OperationResult,
): Promise<boolean> {
  const id = await locate(service, scope, 'paymentOperations', locator);
  if (id) await applyOperationResult(service, await getOperation(service.store.db, id), result, true);
  return id !== undefined;
}
