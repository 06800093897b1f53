import type { AuthenticationStatus } from '@cardframe/protocol/http/payments';
import type { Decline, LookupResult, PaymentResult, Step } from '../connectors/connector.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { announce, changePayment, noteProgress } from './change.ts';
import { charge, hold, release, takeBack } from './endings.ts';
import { isUndecided, transition } from './machine.ts';
import { addOperation } from './operation-records.ts';
import { askProcessor } from './processor.ts';
import type { PaymentRecord } from './records.ts';
import { ACTION_LIFETIME, checkAt, checkLater, HOLD_LIFETIME } from './schedule.ts';
import { keepNetworkTransactionId, settleCredential } from './stored-credentials.ts';

type Decision = Exclude<PaymentResult, { status: 'requires_action' | 'pending' }>;

/**
 * Records what the processor said, or with undefined, that it said nothing. `asked` is the payment as it was when
 * the question was put: a decision always counts, but lesser news only if nothing has happened since.
 * Only the processor's webhook `mayOverturn` a success.
 */
export function applyResult(
  service: Service,
  asked: PaymentRecord,
  answer: LookupResult | undefined,
  mayOverturn = false,
): Promise<PaymentRecord> {
  return changePayment(service, asked.id, async (payment, trx) => {
    const now = service.now();
    const result = interpret(payment, answer ?? { status: 'unknown' });
    const isFresh = isUndecided(payment) && payment.version === asked.version;
    if (answer?.status === 'not_found' && !isFresh) return;

    if (result.status === 'unknown') {
      if (!isFresh) return;
      checkLater(payment, now);
    } else if (result.status === 'requires_action' || result.status === 'pending') {
      if (!isFresh) return;
      await noteResult(service, trx, payment, result);
      if (result.status === 'pending') wait(payment, now);
      else askShopper(payment, result.step, now);
    } else if (isUndecided(payment)) {
      await noteResult(service, trx, payment, result);
      decide(payment, result, now);
      await settleCredential(service, trx, payment);
    } else if (mayOverturn && payment.phase === 'succeeded' && result.status === 'failed') {
      takeBack(payment, result.failure);
    } else {
      await applyLateDecision(service, trx, payment, result);
    }
    await announce(service, trx, payment);
  });
}

export async function lookUp(service: Service, payment: PaymentRecord): Promise<LookupResult | undefined> {
  return askProcessor(service, payment, (connector, about, call) => connector.lookup(about, call));
}

function interpret(
  payment: PaymentRecord,
  result: LookupResult,
): Exclude<LookupResult, { status: 'not_found' }> {
  // That it waits for the shopper is old news once the service has begun to end it.
  if (result.status === 'requires_action' && payment.phase === 'abandoning') return { status: 'unknown' };
  if (result.status === 'not_found') return { status: 'failed', failure: { code: 'processor_unavailable' } };
  // Nobody is there to answer the bank.
  if (result.status === 'requires_action' && payment.details.initiator === 'merchant')
    return { ...result, status: 'failed', failure: { code: 'authentication_required' } };
  return result;
}

async function noteResult(
  service: Service,
  trx: Trx,
  payment: PaymentRecord,
  result: PaymentResult,
): Promise<void> {
  await noteProgress(service, trx, payment, result);
  const known = Object.entries(result.outcome ?? {}).filter(([, value]) => value !== undefined);
  Object.assign(payment.details.outcome, Object.fromEntries(known));
}

function askShopper(payment: PaymentRecord, step: Step, now: number): void {
  const authentication = (payment.details.authentication ??= {
    expiresAt: now + ACTION_LIFETIME,
    answers: 0,
  });
  authentication.step = step;
  transition(payment, 'ask_shopper');
  checkAt(payment, authentication.expiresAt);
}

function wait(payment: PaymentRecord, now: number): void {
  transition(payment, 'wait');
  endAuthentication(payment, 'succeeded');
  checkLater(payment, now);
}

function decide(payment: PaymentRecord, result: Decision, now: number): void {
  const { details } = payment;
  if (result.status === 'authorized' || result.status === 'succeeded') {
    details.approved = true;
    if (result.status === 'succeeded' || payment.amount === 0) charge(payment, payment.amount);
    else hold(payment, result.captureBefore ?? now + HOLD_LIFETIME);
    return endAuthentication(payment, 'succeeded');
  }
  // The processor cannot know why the service gave up.
  const ending = payment.phase === 'abandoning' ? details.authentication?.ending : undefined;
  if (ending === 'expired') return decline(payment, { code: 'authentication_timed_out' });
  if (result.status === 'failed' && !ending) return decline(payment, result.failure);
  release(payment, ending ?? (details.authentication?.step ? 'shopper' : 'processor'));
  endAuthentication(payment, 'cancelled');
}

function decline(payment: PaymentRecord, failure: Decline): void {
  transition(payment, 'decline');
  payment.details.failure = failure;
  checkAt(payment, null);
  endAuthentication(payment, failure.code === 'authentication_timed_out' ? 'timed_out' : 'failed');
}

function endAuthentication(
  { details: { authentication } }: PaymentRecord,
  status: AuthenticationStatus,
): void {
  if (!authentication) return;
  authentication.status ??= status;
  delete authentication.step;
}

/** Mostly this is an echo of what is known. The rest is what happened at the processor without the service. */
async function applyLateDecision(
  service: Service,
  trx: Trx,
  payment: PaymentRecord,
  result: Decision,
): Promise<void> {
  const { phase, details } = payment;
  const approves = result.status === 'authorized' || result.status === 'succeeded';
  if (approves && !details.approved) {
    // The merchant has been told that nothing was paid, so the money goes back.
    details.approved = true;
    await noteProgress(service, trx, payment, result);
    const call = result.status === 'authorized' ? 'cancel' : 'refund';
    if (payment.amount > 0)
      await addOperation(trx, payment, 'reversal', payment.amount, { call }, service.now(), service.now());
  } else if (phase === 'authorized' && result.status === 'succeeded') {
    charge(payment, payment.amount);
  } else if (phase === 'authorized' && result.status === 'cancelled') {
    release(payment, 'processor');
  } else if (approves && (phase === 'authorized' || phase === 'succeeded')) {
    // A webhook that overtook the reply may have told less than the reply does.
    await noteResult(service, trx, payment, result);
    await keepNetworkTransactionId(trx, payment);
  }
}
