import { randomBytes, randomUUID } from 'node:crypto';
import type { Entry } from './ledger.ts';
import type {
  Continuation,
  OperationOrder,
  OperationStatus,
  PaymentOrder,
  PaymentReport,
  TransStatus,
} from './messages.ts';
import { MISMATCHED_POSTAL_CODE, scenarioFor } from './scenarios.ts';

/** How long a debit or a slow refund stays pending. */
const CLEARING_MS = 5000;
/** From the ARes to the CReq. */
const CHALLENGE_START_MS = 30_000;
const STAGES: string[] = ['browser_data', 'method', 'challenge', 'redirect'];

function move(entry: Entry, status: PaymentReport['status'], now: number): void {
  entry.report.status = status;
  entry.changedAt = now;
}

export function receive({ source, ...order }: PaymentOrder, now: number): Entry {
  const number = source.type === 'card' ? source.number : source.account;
  const scenario = { ...scenarioFor(number) };
  const entry: Entry = {
    ...order,
    last4: number.slice(-4),
    scenario,
    report: { status: 'pending', threeDSServerTransID: randomUUID(), acsTransID: randomUUID() },
    changedAt: now,
    captured: 0,
    refunded: 0,
    operations: [],
  };
  if (source.type === 'debit') return entry;

  const wrongCode = scenario.refusal?.reason === 'incorrect_cvv';
  entry.report.cvv = wrongCode ? 'mismatch' : source.cvv ? 'match' : 'not_checked';
  entry.report.avs = checkAddress(order.address);
  entry.report.network = source.network;
  if (order.challengeRequested && scenario.threeDSecure !== 'redirect') scenario.threeDSecure = 'challenge';

  if (!scenario.threeDSecure || order.storedCredential?.initiator === 'merchant') authorize(entry, now);
  else if (scenario.threeDSecure === 'redirect') move(entry, 'redirect', now);
  else if (scenario.method) move(entry, 'method', now);
  else if (order.browser) assess(entry, 'U', now);
  else move(entry, 'browser_data', now);
  return entry;
}

function checkAddress({ line1, postalCode }: PaymentOrder['address']): PaymentReport['avs'] {
  if (postalCode === MISMATCHED_POSTAL_CODE) return 'mismatch';
  return line1 && postalCode ? 'match' : line1 || postalCode ? 'partial' : 'not_checked';
}

export function proceed(entry: Entry, { browser, threeDSCompInd }: Continuation, now: number): void {
  if (entry.report.status !== (threeDSCompInd ? 'method' : 'browser_data')) return;
  entry.browser = browser;
  assess(entry, threeDSCompInd ?? 'U', now);
}

/** The AReq and its ARes. */
function assess(entry: Entry, threeDSCompInd: Entry['threeDSCompInd'], now: number): void {
  entry.threeDSCompInd = threeDSCompInd;
  const decision = entry.scenario.threeDSecure;
  if (decision === 'challenge') move(entry, 'challenge', now);
  else conclude(entry, decision as TransStatus, false, now);
}

/** Ends a challenge with what the shopper did. */
export function finishChallenge(entry: Entry, ending: 'passed' | 'failed' | 'cancelled', now: number): void {
  conclude(entry, ending === 'passed' ? 'Y' : 'N', true, now);
  if (ending !== 'cancelled') return;
  delete entry.report.refusal;
  move(entry, 'cancelled', now);
}

function conclude(entry: Entry, transStatus: TransStatus, challenged: boolean, now: number): void {
  const scale = entry.report.network === 'mastercard' ? ['02', '01', '00'] : ['05', '06', '07'];
  const eci = scale[transStatus === 'Y' ? 0 : transStatus === 'A' ? 1 : 2]!;
  entry.report.authentication = { transStatus, challenged, eci };
  if (transStatus !== 'N' && transStatus !== 'R') return authorize(entry, now);
  entry.report.refusal = {
    reason: transStatus === 'N' ? 'authentication_failed' : 'authentication_rejected',
  };
  move(entry, 'declined', now);
}

function authorize(entry: Entry, now: number): void {
  const { report, scenario } = entry;
  if (scenario.refusal) {
    report.refusal = scenario.refusal;
    return move(entry, 'declined', now);
  }
  if (report.network) {
    report.networkTransactionId = `N${randomBytes(5).toString('hex').toUpperCase()}`;
    report.authorizationCode = `A${randomBytes(3).toString('hex').slice(1).toUpperCase()}`;
  }
  if (entry.capture) entry.captured = entry.amount;
  move(entry, entry.capture || entry.amount === 0 ? 'captured' : 'authorized', now);
}

/** Applies what the passing of time has decided. */
export function catchUp(entry: Entry, now: number): void {
  const { status } = entry.report;
  const age = now - entry.changedAt;
  if (status === 'pending' && age >= CLEARING_MS) authorize(entry, now);
  if (status === 'challenge' && !entry.challenge && age > CHALLENGE_START_MS) conclude(entry, 'N', true, now);
  for (const operation of entry.operations) {
    if (operation.status === 'pending' && now - operation.at >= CLEARING_MS) operation.status = 'succeeded';
  }
}

/** Carries out an operation once, however often it is sent. */
export function operate(entry: Entry, order: OperationOrder, now: number): OperationStatus {
  const earlier = entry.operations.find(({ id }) => id === order.id);
  if (earlier) return earlier.status;
  const status = carryOut(entry, order, now);
  entry.operations.push({ ...order, status, at: now });
  return status;
}

function carryOut(entry: Entry, { kind, amount }: OperationOrder, now: number): OperationStatus {
  const { status } = entry.report;
  if (kind === 'refund') {
    if (entry.scenario.refunds === 'refused' || amount > entry.captured - entry.refunded) return 'refused';
    entry.refunded += amount;
    return entry.scenario.refunds === 'slow' ? 'pending' : 'succeeded';
  }
  if (kind === 'capture') {
    if (status !== 'authorized' || amount > entry.amount) return 'refused';
    entry.captured = amount;
    move(entry, 'captured', now);
  } else {
    if (status !== 'authorized' && !STAGES.includes(status)) return 'refused';
    move(entry, 'cancelled', now);
  }
  return 'succeeded';
}
