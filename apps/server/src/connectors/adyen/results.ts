import type { Types } from '@adyen/api-library';
import type { Outcome, ThreeDSecureResult } from '@cardframe/protocol/http/payments';
import { ourNetwork } from '../card-only.ts';
import type { PaymentResult, ProcessorPayment } from '../connector.ts';
import { NETWORKS, refusalToDecline } from './vocabulary.ts';

type Reply = Types.checkout.PaymentResponse | Types.checkout.PaymentDetailsResponse;
type AdditionalData = Record<string, string | undefined>;

/** Adyen sends no webhook for an automatic capture, so with one an authorisation is the last word. */
export function approvedStatus({
  amount,
  capture,
}: Pick<ProcessorPayment, 'amount' | 'capture'>): 'succeeded' | 'authorized' {
  return capture || amount === 0 ? 'succeeded' : 'authorized';
}

export function toPaymentResult(payment: ProcessorPayment, reply: Reply, framable: boolean): PaymentResult {
  const known = {
    reference: reply.pspReference,
    outcome: toOutcome({ paymentMethod: reply.paymentMethod?.brand, ...reply.additionalData }),
  };
  const refusal = { number: reply.refusalReasonCode, words: reply.refusalReason };
  switch (String(reply.resultCode)) {
    case 'Authorised':
      return { ...known, status: approvedStatus(payment) };
    case 'Refused':
    case 'Cancelled':
      return { ...known, status: 'failed', failure: refusalToDecline(refusal) };
    case 'Error':
      return { ...known, status: 'failed', failure: refusalToDecline(refusal, 'processor_error') };
    case 'RedirectShopper':
    case 'IdentifyShopper':
    case 'ChallengeShopper': {
      const { type, url, method, data } = (reply.action ??
        {}) as Partial<Types.checkout.CheckoutRedirectAction>;
      if (String(type) !== 'redirect' || !url)
        return { ...known, status: 'failed', failure: { code: 'authentication_required' } };
      const fields = method?.toUpperCase() === 'POST' ? (data ?? {}) : undefined;
      return { ...known, status: 'requires_action', step: { type: 'redirect', url, fields, framable } };
    }
    default:
      return { ...known, status: 'pending' };
  }
}

// Both results are a number and then words, such as "7 Both postal code and address match".
const AVS: [Outcome['avs'], number[]][] = [
  ['match', [7, 9, 12, 14, 15, 19, 20, 21, 24]],
  ['partial', [1, 6, 23, 25]],
  ['mismatch', [2, 10, 13, 16, 17, 26]],
];
const CVV: [Outcome['cvv'], number[]][] = [
  ['match', [1]],
  ['mismatch', [2]],
];

function checkResult<Result>(
  table: [Result, number[]][],
  text: string | undefined,
): Result | 'not_checked' | undefined {
  if (!text) return undefined;
  return table.find(([, numbers]) => numbers.includes(Number.parseInt(text)))?.[0] ?? 'not_checked';
}

/** Adyen sends each of these only if the account is set to. */
export function toOutcome(data: AdditionalData): Outcome {
  return {
    avs: checkResult(AVS, data.avsResult),
    cvv: checkResult(CVV, data.cvcResult),
    threeDSecure: toThreeDSecure(data),
    network: ourNetwork(NETWORKS, data.paymentMethod),
    networkTransactionId: data.networkTxReference,
    authorizationCode: data.authCode,
  };
}

const AUTHENTICATIONS = new Map<string | undefined, ThreeDSecureResult['result']>([
  ['Y', 'authenticated'],
  ['A', 'attempted'],
  ['N', 'failed'],
  ['R', 'rejected'],
  ['U', 'unavailable'],
]);

function toThreeDSecure(data: AdditionalData): ThreeDSecureResult | undefined {
  const result =
    AUTHENTICATIONS.get(data.threeDAuthenticatedResponse) ??
    (data.threeDAuthenticated === 'true' ? 'authenticated' : undefined);
  if (!result) return undefined;
  // The directory's answer is C where the bank asked for a challenge.
  const flow = data.threeDOfferedResponse === 'C' ? 'challenge' : 'frictionless';
  return {
    result,
    flow: data.threeDOfferedResponse ? flow : undefined,
    version: data.threeDSVersion,
    eci: /^\d\d$/.test(data.eci ?? '') ? data.eci : undefined,
    liabilityShift: data.liabilityShift === 'true',
  };
}
