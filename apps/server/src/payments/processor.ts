import type { Call, Connector, ProcessorPayment } from '../connectors/connector.ts';
import { connectorFor } from '../connectors/registry.ts';
import { unseal } from '../crypto/sealing.ts';
import type { Scope } from '../merchants/callers.ts';
import { getMerchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import type { Db } from '../store/tables.ts';
import { changePayment, noteProgress } from './change.ts';
import { notificationUrls } from './links.ts';
import type { PaymentRecord } from './records.ts';
import { PROCESSOR_TIMEOUT } from './schedule.ts';

/** For work on a payment that no API key asked for. */
export async function scopeOf(db: Db, { merchantId, mode, id }: PaymentRecord): Promise<Scope> {
  return { merchant: await getMerchant(db, merchantId), mode, actor: id };
}

export async function connectorOf(service: Service, payment: PaymentRecord): Promise<Connector> {
  const { merchant, mode } = await scopeOf(service.store.db, payment);
  return connectorFor(service, merchant, mode, payment.connector);
}

/** Puts one question to the payment's processor. Gives undefined for no answer, whatever the cause. */
export async function askProcessor<Answer>(
  service: Service,
  payment: PaymentRecord,
  question: (connector: Connector, about: ProcessorPayment, call: Call) => Promise<Answer>,
): Promise<Answer | undefined> {
  const waiting = new AbortController();
  const { signal } = waiting;
  const patience = Math.min(service.config.processorTimeoutMs ?? Infinity, PROCESSOR_TIMEOUT);
  const timer = setTimeout(() => waiting.abort(new Error('The processor took too long.')), patience);
  // A connector's library may take no signal.
  const tooLate = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason)),
  );
  const call: Call = {
    signal,
    async remember(progress) {
      await changePayment(service, payment.id, (latest, trx) => noteProgress(service, trx, latest, progress));
      // By now reconciliation may have given the payment up, so the request that moves money must not follow.
      signal.throwIfAborted();
    },
  };
  const ask = async (): Promise<Answer> =>
    question(await connectorOf(service, payment), await describe(service, payment), call);
  try {
    return await Promise.race([ask(), tooLate]);
  } catch (error) {
    service.log.warn(
      { err: error, payment: payment.id, connector: payment.connector },
      'no answer from the processor',
    );
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

async function describe(service: Service, payment: PaymentRecord): Promise<ProcessorPayment> {
  const { id, amount, currency, createdAt, keyId, sealed, details } = payment;
  const { capture, description, billing, threeDSecure, storedCredential, mandate } = details;
  return {
    id,
    amount,
    currency,
    capture,
    createdAt,
    approved: details.approved ?? false,
    reference: payment.reference ?? undefined,
    state:
      keyId && sealed
        ? await unseal(service.keyring, service.store.db, 'payments', { ...payment, keyId, sealed })
        : undefined,
    step: details.authentication?.step,
    urls: notificationUrls(service, payment),
    description,
    billing,
    customer: payment.customerId ?? undefined,
    threeDSecure,
    storedCredential,
    mandate,
  };
}
