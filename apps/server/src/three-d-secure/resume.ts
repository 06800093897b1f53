import type { StepAnswer } from '../connectors/connector.ts';
import { changePayment } from '../payments/change.ts';
import { transition } from '../payments/machine.ts';
import { refresh } from '../payments/notifications.ts';
import { askProcessor, scopeOf } from '../payments/processor.ts';
import type { PaymentRecord } from '../payments/records.ts';
import { applyResult } from '../payments/results.ts';
import { afterCall, checkAt } from '../payments/schedule.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import type { PaymentInstrument } from '../vault/instrument.ts';
import { openPaymentMethod } from '../vault/payment-methods.ts';

/** A real flow takes three or four. This keeps a shopper from flooding the merchant's processor. */
const MAX_ANSWERS = 20;

/** Records that the shopper has done the current step, and lets the processor judge. Any other answer changes nothing. */
export async function resume(service: Service, id: string, answer: StepAnswer): Promise<PaymentRecord> {
  let accepted: StepAnswer | undefined;
  const payment = await changePayment(service, id, async (locked, trx) => {
    accepted = undefined;
    if (!takes(locked, answer)) return;
    locked.details.authentication!.answers++;
    transition(locked, 'wait');
    checkAt(locked, afterCall(service.now()));
    accepted =
      answer.type === 'browser_data'
        ? { ...answer, instrument: await savedCard(service, trx, locked) }
        : answer;
  });
  const sent = accepted;
  if (!sent) return payment;
  const result = await askProcessor(service, payment, (connector, about, call) =>
    connector.resume(about, sent, call),
  );
  return applyResult(service, payment, result);
}

/** Asks the processor, because its server has said that the challenge is over. */
export async function heedResult(service: Service, id: string): Promise<void> {
  let expected = false;
  const payment = await changePayment(service, id, ({ details: { authentication, approved } }) => {
    expected = !approved && authentication !== undefined && authentication.answers < MAX_ANSWERS;
    if (expected) authentication!.answers++;
  });
  if (expected) await refresh(service, payment);
}

function takes({ phase, details: { authentication } }: PaymentRecord, { type }: StepAnswer): boolean {
  if (authentication?.step?.type !== type || authentication.answers >= MAX_ANSWERS) return false;
  // The bank sends its answer only once, so it must get through even while a false one is being judged.
  return (
    phase === 'authenticating' || (phase === 'authorizing' && (type === 'challenge' || type === 'redirect'))
  );
}

async function savedCard(
  service: Service,
  trx: Trx,
  payment: PaymentRecord,
): Promise<PaymentInstrument | undefined> {
  const id = payment.paymentMethodId;
  const exists =
    id && (await trx.selectFrom('paymentMethods').select('id').where('id', '=', id).executeTakeFirst());
  if (!exists) return undefined;
  return (await openPaymentMethod(service, trx, await scopeOf(trx, payment), id, 'payment')).instrument;
}
