import type { Connector } from '../connectors/connector.ts';
import { connectorFor } from '../connectors/registry.ts';
import { ApiError } from '../http/api-error.ts';
import { newSecret } from '../ids.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { newOwnedRow } from '../store/queries.ts';
import type { Trx } from '../store/tables.ts';
import { summarize } from '../vault/instrument.ts';
import { currencyDecimals } from './currencies.ts';
import { askProcessor } from './processor.ts';
import { type PaymentRecord, toRow } from './records.ts';
import { applyResult } from './results.ts';
import { afterCall } from './schedule.ts';
import { type Source, takeSource } from './source.ts';
import { type Order, setAside, termsOf } from './stored-credentials.ts';

/**
 * Commits the attempt, then asks the processor. The security code lives in this call's memory and nowhere else.
 * `onRecorded` runs in the transaction that records the attempt.
 */
export async function createPayment(
  service: Service,
  scope: Scope,
  order: Order,
  onRecorded: (trx: Trx, payment: PaymentRecord) => Promise<unknown>,
): Promise<PaymentRecord> {
  if (currencyDecimals(order.currency) === undefined)
    throw new ApiError('invalid_request', {
      message: 'currency: not an ISO 4217 currency in use.',
      field: 'currency',
    });
  const connector = await connectorFor(service, scope.merchant, scope.mode);

  const { payment, source } = await service.store.transaction(async (trx) => {
    const taken = await takeSource(service, trx, scope, order);
    const refusal = connector.refusal?.({ ...order, instrument: taken.instrument });
    if (refusal) throw new ApiError('unsupported_payment', { message: refusal });
    const record = newPayment(scope, order, taken, connector, service.now());
    await trx.insertInto('payments').values(toRow(record)).execute();
    if (order.save) await setAside(service, trx, scope, record.id, taken.instrument);
    await onRecorded(trx, record);
    return { payment: record, source: taken };
  });

  const { instrument, browser } = source;
  const result = await askProcessor(service, payment, (processor, about, call) =>
    processor.authorize({ ...about, instrument, browser, savedCard: order.token === undefined }, call),
  );
  return applyResult(service, payment, result);
}

function newPayment(
  scope: Scope,
  order: Order,
  source: Source,
  connector: Connector,
  now: number,
): PaymentRecord {
  const { amount, currency, capture, save, initiator, description, returnUrl, threeDSecure } = order;
  const billing = source.billing ? { ...source.billing, ...order.billing } : order.billing;
  const { type: _, ...summary } = summarize(source.instrument);
  return {
    ...newOwnedRow('pay', scope, now),
    phase: 'authorizing',
    version: 0,
    checkAt: afterCall(now),
    checks: 0,
    amount,
    currency,
    amountCaptured: 0,
    amountRefunded: 0,
    amountRefunding: 0,
    connector: connector.name,
    reference: null,
    customerId: order.customer ?? source.paymentMethod?.customerId ?? null,
    paymentMethodId: source.paymentMethod?.id ?? null,
    keyId: null,
    sealed: null,
    details: {
      ...summary,
      ...termsOf(order, source, now),
      capture,
      save,
      initiator,
      description,
      billing,
      returnUrl,
      threeDSecure,
      metadata: order.metadata ?? {},
      outcome: {},
      sandbox: connector.sandbox,
      secrets: { act: newSecret(), ntf: newSecret() },
    },
  };
}
