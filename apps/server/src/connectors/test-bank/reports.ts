import type { Outcome } from '@cardframe/protocol/http/payments';
import { MESSAGE_VERSION, type PaymentReport } from '@cardframe/test-bank/messages';
import type { PaymentResult, Step } from '../connector.ts';

const RESULTS = { Y: 'authenticated', A: 'attempted', N: 'failed', R: 'rejected', U: 'unavailable' } as const;

/** The bank's report in the service's terms. */
export function resultOf(report: PaymentReport, bankUrl: string): PaymentResult {
  const { status, refusal, acsTransID: acsTransactionId, threeDSServerTransID: serverTransactionId } = report;
  const common = { reference: serverTransactionId, outcome: outcomeOf(report) };
  const next = (step: Step): PaymentResult => ({ ...common, status: 'requires_action', step });
  switch (status) {
    case 'browser_data':
      return next({ type: status });
    case 'method':
      return next({ type: status, url: `${bankUrl}/3ds/method`, serverTransactionId });
    case 'challenge':
      return next({
        type: status,
        url: `${bankUrl}/3ds/challenge`,
        serverTransactionId,
        acsTransactionId,
        version: MESSAGE_VERSION,
      });
    case 'redirect':
      return next({ type: status, url: `${bankUrl}/3ds/redirect/${acsTransactionId}`, framable: true });
    case 'declined':
      return {
        ...common,
        status: 'failed',
        failure: { code: refusal!.reason, declineCode: refusal!.responseCode },
      };
    case 'captured':
      return { ...common, status: 'succeeded' };
    default:
      return { ...common, status };
  }
}

function outcomeOf(report: PaymentReport): Outcome {
  const { authentication, avs, cvv, network, networkTransactionId, authorizationCode } = report;
  const threeDSecure: Outcome['threeDSecure'] = authentication && {
    result: RESULTS[authentication.transStatus],
    flow: authentication.challenged ? 'challenge' : 'frictionless',
    version: MESSAGE_VERSION,
    eci: authentication.eci,
    liabilityShift: authentication.transStatus === 'Y' || authentication.transStatus === 'A',
  };
  return { avs, cvv, threeDSecure, network, networkTransactionId, authorizationCode };
}
