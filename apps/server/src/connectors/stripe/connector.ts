import { cardRefusal } from '../card-only.ts';
import type {
  AuthorizeRequest,
  Call,
  Connector,
  LookupResult,
  PaymentResult,
  ProcessorPayment,
} from '../connector.ts';
import type { Account, Context } from '../processor.ts';
import { isRefusal, noVerdict, refusalToDecline, stripeClient } from './client.ts';
import { cancelIntent, confirmIntent, prepareIntent, retrieveIntent } from './intents.ts';
import { lookupOperation, operate } from './operations.ts';
import { toPaymentResult } from './results.ts';
import { NETWORKS, units } from './vocabulary.ts';

function rethrow(error: unknown): never {
  throw noVerdict(error);
}

export function connect(account: Account, { log }: Context): Connector {
  // The intent is made and remembered before it is confirmed, so a lost reply can always be looked up.
  async function authorize(request: AuthorizeRequest, call: Call): Promise<PaymentResult> {
    const stripe = stripeClient(account, call.signal);
    let confirming = false;
    try {
      const reference = await prepareIntent(stripe, request);
      await call.remember({ reference });
      confirming = true;
      const intent = await confirmIntent(stripe, reference, request, () =>
        log.warn("Stripe has not turned on mit_exemption, so a payment goes without the first payment's id"),
      );
      return toPaymentResult(intent);
    } catch (error) {
      if (isRefusal(error)) return { status: 'failed', failure: refusalToDecline(error, log) };
      const problem = noVerdict(error);
      if (confirming && problem.mayHaveActed) throw problem;
      log.warn({ reason: problem.message }, 'Stripe is unavailable');
      return { status: 'failed', failure: { code: 'processor_unavailable' } };
    }
  }

  async function lookup(payment: ProcessorPayment, { signal }: Call): Promise<LookupResult> {
    if (!payment.reference) return { status: 'not_found' };
    const stripe = stripeClient(account, signal);
    const intent = await retrieveIntent(stripe, payment.reference, payment);
    if (intent.status !== 'requires_confirmation') return toPaymentResult(intent);
    // The confirmation may still be on its way. Once the intent is cancelled, it can charge nothing.
    await cancelIntent(stripe, intent.id, payment, `${payment.id}-abandon`);
    return { status: 'not_found' };
  }

  const operation: Connector['capture'] = (payment, what, { signal }) =>
    operate(stripeClient(account, signal), log, payment, what);

  return {
    name: account.name,
    // Stripe's page does not work in a sandboxed frame.
    sandbox: null,
    refusal: ({ instrument, amount, currency }) =>
      cardRefusal('Stripe', instrument, NETWORKS) ?? units.refusal(amount, currency),
    authorize,
    resume: (payment, _answer, { signal }) =>
      retrieveIntent(stripeClient(account, signal), payment.reference!, payment).then(
        toPaymentResult,
        rethrow,
      ),
    lookup: (payment, call) => lookup(payment, call).catch(rethrow),
    capture: operation,
    cancel: operation,
    refund: operation,
    lookupOperation: (payment, what, { signal }) =>
      lookupOperation(stripeClient(account, signal), payment, what).catch(rethrow),
  };
}
