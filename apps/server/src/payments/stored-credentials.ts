import type { Mandate, paymentRequest } from '@cardframe/protocol/http/payments';
import type * as z from 'zod';
import { audit } from '../audit/log.ts';
import { seal, unseal } from '../crypto/sealing.ts';
import { ApiError } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { isoTime } from '../time.ts';
import { type PaymentInstrument, withoutSecurityCode } from '../vault/instrument.ts';
import { savePaymentMethods } from '../vault/payment-methods.ts';
import { scopeOf } from './processor.ts';
import type { PaymentDetails, PaymentRecord } from './records.ts';
import type { Source } from './source.ts';

export type Order = z.output<typeof paymentRequest>;
type Terms = Pick<PaymentDetails, 'usage' | 'mandate' | 'newMandate' | 'storedCredential'>;

/** What the shopper has agreed to, and how the processor is to be told that the card is on file. */
export function termsOf(order: Order, source: Source, now: number): Terms {
  const { initiator } = order;
  const { instrument, paymentMethod } = source;
  const kept = paymentMethod?.mandate ? (JSON.parse(paymentMethod.mandate) as Mandate) : undefined;
  const isDebit = instrument.type === 'bank_account';
  const agreesNow =
    order.mandate !== undefined ||
    (!kept && (isDebit || order.save || (initiator === 'shopper' && !!order.usage)));
  const mandate = agreesNow ? newMandate(order, source, now) : kept;
  if (isDebit && !mandate?.text) throw new ApiError('consent_required', { field: 'mandate.text' });

  const usage = order.usage ?? (initiator === 'merchant' ? (mandate?.usage ?? 'unscheduled') : undefined);
  const networkTransactionId = paymentMethod?.networkTransactionId ?? undefined;
  const sequence = initiator === 'merchant' || networkTransactionId || kept ? 'subsequent' : 'first';
  return {
    usage,
    mandate,
    newMandate: agreesNow,
    storedCredential:
      paymentMethod || order.save ? { sequence, initiator, usage, networkTransactionId } : undefined,
  };
}

function newMandate(order: Order, { instrument, browser }: Source, now: number): Mandate {
  // What the shopper saw in the bank fields outranks what the merchant's server says.
  const consent = instrument.type === 'bank_account' ? instrument.consent : undefined;
  return {
    usage: order.usage ?? 'unscheduled',
    text: consent?.text ?? order.mandate?.text,
    reference: order.mandate?.reference,
    acceptedAt: isoTime(consent?.acceptedAt ?? now),
    ip: (consent ?? browser)?.ip,
    userAgent: (consent ?? browser)?.userAgent,
  };
}

/** Keeps the card or account, without its code, until the payment is decided. */
export async function setAside(
  service: Service,
  trx: Trx,
  { merchant }: Scope,
  id: string,
  instrument: PaymentInstrument,
): Promise<void> {
  const sealed = await seal(
    service.keyring,
    trx,
    'instrumentsToSave',
    merchant,
    id,
    withoutSecurityCode(instrument),
  );
  await trx
    .insertInto('instrumentsToSave')
    .values({ id, merchantId: merchant.id, ...sealed })
    .execute();
}

/** Once a payment is decided: saves or erases what was set aside, and notes on a saved card what later payments need. */
export async function settleCredential(service: Service, trx: Trx, payment: PaymentRecord): Promise<void> {
  const { details } = payment;
  if (details.save) await saveOrErase(service, trx, payment);
  if (!details.approved || !payment.paymentMethodId) return;

  if (details.newMandate) {
    await trx
      .updateTable('paymentMethods')
      .set({ mandate: JSON.stringify(details.mandate) })
      .where('id', '=', payment.paymentMethodId)
      .execute();
  }
  await keepNetworkTransactionId(trx, payment);
}

/** Only the first is kept: later payments must refer to that one. */
export async function keepNetworkTransactionId(
  trx: Trx,
  { paymentMethodId, details }: PaymentRecord,
): Promise<void> {
  const { networkTransactionId } = details.outcome;
  if (!paymentMethodId || !networkTransactionId) return;
  await trx
    .updateTable('paymentMethods')
    .set({ networkTransactionId })
    .where('id', '=', paymentMethodId)
    .where('networkTransactionId', 'is', null)
    .execute();
}

async function saveOrErase(service: Service, trx: Trx, payment: PaymentRecord): Promise<void> {
  const { id, merchantId, customerId } = payment;
  const row = await trx
    .deleteFrom('instrumentsToSave')
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirst();
  if (!row || !payment.details.approved) return;
  // A customer who has been erased meanwhile must not leave a card behind.
  if (customerId) {
    const customer = trx.selectFrom('customers').select('id').where('id', '=', customerId).forUpdate();
    if (!(await customer.executeTakeFirst())) return;
  }
  const scope = await scopeOf(trx, payment);
  const instrument = await unseal<PaymentInstrument>(service.keyring, trx, 'instrumentsToSave', row);
  audit(service, trx, {
    actor: scope.actor,
    action: 'payment.decrypt',
    merchantId,
    subject: id,
    detail: { purpose: 'save' },
  });
  const [saved] = await savePaymentMethods(service, trx, scope, [
    { instrument, customer: customerId ?? undefined },
  ]);
  payment.paymentMethodId = saved!.id;
}
