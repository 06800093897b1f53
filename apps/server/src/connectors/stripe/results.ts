import type { Outcome, ThreeDSecureResult } from '@cardframe/protocol/http/payments';
import type Stripe from 'stripe';
import { SECOND } from '../../time.ts';
import { ourNetwork } from '../card-only.ts';
import type { OperationResult, PaymentResult } from '../connector.ts';
import { NETWORKS, toDecline } from './vocabulary.ts';

/** A zero amount is a SetupIntent, any other a PaymentIntent. */
export type Intent = Stripe.PaymentIntent | Stripe.SetupIntent;
type CardDetails = Stripe.Charge.PaymentMethodDetails.Card;

/** Where an intent stands. Its latest charge or attempt must be expanded. */
export function toPaymentResult(intent: Intent): PaymentResult {
  const card = cardDetails(intent);
  const known = { reference: intent.id, outcome: card && toOutcome(card) };
  switch (intent.status) {
    case 'succeeded':
      return { ...known, status: 'succeeded' };
    case 'requires_capture':
      return {
        ...known,
        status: 'authorized',
        captureBefore: card?.capture_before && card.capture_before * SECOND,
      };
    case 'canceled':
      return { ...known, status: 'cancelled' };
    case 'requires_action': {
      const url = intent.next_action?.redirect_to_url?.url;
      // Any other action needs Stripe's own script, so the shopper cannot complete it.
      if (!url) return { ...known, status: 'failed', failure: { code: 'authentication_required' } };
      return { ...known, status: 'requires_action', step: { type: 'redirect', url, framable: true } };
    }
    case 'requires_payment_method': {
      const error = intent.object === 'payment_intent' ? intent.last_payment_error : intent.last_setup_error;
      return { ...known, status: 'failed', failure: toDecline(error ?? {}) };
    }
    default:
      return { ...known, status: 'pending' };
  }
}

export function toRefundResult(refund: Stripe.Refund): OperationResult {
  const { id: reference, status } = refund;
  if (status === 'failed' || status === 'canceled')
    return {
      reference,
      status: 'failed',
      failure: { code: 'processor_error', declineCode: refund.failure_reason },
    };
  return { reference, status: status === 'succeeded' ? 'succeeded' : 'pending' };
}

function cardDetails(intent: Intent): Partial<CardDetails> | undefined {
  const latest = intent.object === 'payment_intent' ? intent.latest_charge : intent.latest_attempt;
  // A setup attempt's card has a subset of a charge's.
  return typeof latest === 'object'
    ? (latest?.payment_method_details?.card as Partial<CardDetails>)
    : undefined;
}

function toOutcome({ checks, three_d_secure: threeDSecure, ...card }: Partial<CardDetails>): Outcome {
  return {
    avs: checked(checks?.address_line1_check, checks?.address_postal_code_check),
    cvv: checked(checks?.cvc_check) as Outcome['cvv'],
    threeDSecure: threeDSecure ? toThreeDSecure(threeDSecure) : undefined,
    network: ourNetwork(NETWORKS, card.network),
    networkTransactionId: card.network_transaction_id ?? undefined,
    authorizationCode: card.authorization_code ?? undefined,
  };
}

function checked(...checks: (string | null | undefined)[]): Outcome['avs'] {
  if (checks.includes('pass')) return checks.includes('fail') ? 'partial' : 'match';
  return checks.includes('fail') ? 'mismatch' : 'not_checked';
}

const AUTHENTICATIONS: Record<string, ThreeDSecureResult['result']> = {
  authenticated: 'authenticated',
  attempt_acknowledged: 'attempted',
  failed: 'failed',
  not_supported: 'unavailable',
  processing_error: 'unavailable',
};

function toThreeDSecure(details: NonNullable<CardDetails['three_d_secure']>): ThreeDSecureResult | undefined {
  const result = AUTHENTICATIONS[details.result ?? ''];
  if (!result) return undefined;
  return {
    result: details.result_reason === 'rejected' ? 'rejected' : result,
    flow: (['challenge', 'frictionless'] as const).find((flow) => flow === details.authentication_flow),
    version: details.version ?? undefined,
    eci: details.electronic_commerce_indicator ?? undefined,
    liabilityShift: result === 'authenticated' || result === 'attempted',
  };
}
