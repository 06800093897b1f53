import type { PaymentStatus } from '@cardframe/protocol/http/payments';
import { ApiError } from '../http/api-error.ts';

/** Each phase, with the status that the merchant sees. Four of them wait for the processor. */
const STATUSES = {
  authorizing: 'processing',
  authenticating: 'requires_action',
  abandoning: 'processing',
  authorized: 'authorized',
  capturing: 'processing',
  cancelling: 'processing',
  succeeded: 'succeeded',
  failed: 'failed',
  cancelled: 'cancelled',
} as const satisfies Record<string, PaymentStatus>;

export type Phase = keyof typeof STATUSES;

const DECISIONS = {
  hold: 'authorized',
  charge: 'succeeded',
  decline: 'failed',
  release: 'cancelled',
} as const;

/** Every way that a payment can move. */
const TRANSITIONS = {
  authorizing: { ...DECISIONS, ask_shopper: 'authenticating', wait: 'authorizing' },
  authenticating: { ...DECISIONS, ask_shopper: 'authenticating', wait: 'authorizing', abandon: 'abandoning' },
  abandoning: { ...DECISIONS, wait: 'authorizing' },
  authorized: { capture: 'capturing', cancel: 'cancelling', charge: 'succeeded', release: 'cancelled' },
  capturing: { charge: 'succeeded', refuse: 'authorized' },
  cancelling: { release: 'cancelled', refuse: 'authorized' },
  succeeded: { refund: 'succeeded', take_back: 'failed' },
  failed: {},
  cancelled: {},
} as const satisfies Record<Phase, Record<string, Phase>>;

export type PaymentEvent = { [From in Phase]: keyof (typeof TRANSITIONS)[From] }[Phase];

interface Machine {
  phase: Phase;
  /** Counts transitions, so that an answer to an older question can be told. */
  version: number;
}

function target(phase: Phase, event: PaymentEvent): Phase | undefined {
  return (TRANSITIONS[phase] as Partial<Record<PaymentEvent, Phase>>)[event];
}

export function statusOf({ phase }: Pick<Machine, 'phase'>): PaymentStatus {
  return STATUSES[phase];
}

export function phasesWith(status: PaymentStatus): Phase[] {
  return (Object.keys(STATUSES) as Phase[]).filter((phase) => STATUSES[phase] === status);
}

/** Whether the payment has yet to be approved or to end. */
export function isUndecided({ phase }: Machine): boolean {
  return target(phase, 'decline') !== undefined;
}

/** The only code that changes a phase. */
export function transition(payment: Machine, event: PaymentEvent): void {
  const next = target(payment.phase, event);
  if (!next) {
    const status = statusOf(payment);
    if (status === 'processing') throw new ApiError('payment_processing');
    throw new ApiError('invalid_payment_state', {
      message: `Cannot ${event} a payment whose status is ${status}.`,
    });
  }
  payment.phase = next;
  payment.version++;
}
