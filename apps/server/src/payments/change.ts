import type { Progress } from '../connectors/connector.ts';
import { seal } from '../crypto/sealing.ts';
import { getMerchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { enqueueEvent } from '../webhooks/outbox.ts';
import { statusOf } from './machine.ts';
import { presentPayment } from './present.ts';
import { getPayment, type PaymentRecord, toRow } from './records.ts';

/** Locks the payment, lets `work` alter it, and commits it with whatever else `work` wrote. */
export function changePayment(
  service: Service,
  id: string,
  work: (payment: PaymentRecord, trx: Trx) => void | Promise<void>,
): Promise<PaymentRecord> {
  return service.store.transaction(async (trx) => {
    const payment = await getPayment(trx, id);
    const before = JSON.stringify(payment);
    await work(payment, trx);
    if (JSON.stringify(payment) !== before)
      await trx.updateTable('payments').set(toRow(payment)).where('id', '=', id).execute();
    return payment;
  });
}

/**
 * Queues the webhook for the payment's status, once. It is called when a call to the processor is over, so the
 * moment that every payment spends in `processing` is not told.
 */
export async function announce(service: Service, trx: Trx, payment: PaymentRecord): Promise<void> {
  const status = statusOf(payment);
  if (payment.details.announced === status) return;
  payment.details.announced = status;
  await enqueueEvent(service, trx, payment, `payment.${status}`, {
    ...presentPayment(service, payment),
    action: undefined,
  });
}

export async function noteProgress(
  service: Service,
  trx: Trx,
  payment: PaymentRecord,
  { reference, state }: Progress,
): Promise<void> {
  if (reference) payment.reference = reference;
  if (!state) return;
  const merchant = await getMerchant(trx, payment.merchantId);
  Object.assign(payment, await seal(service.keyring, trx, 'payments', merchant, payment.id, state));
}
