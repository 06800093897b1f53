import { createHash } from 'node:crypto';
import { HOUR } from '../../time.ts';
import { cardRefusal } from '../card-only.ts';
import type {
  AuthorizeRequest,
  Call,
  Connector,
  LookupResult,
  PaymentResult,
  ProcessorPayment,
  StepAnswer,
} from '../connector.ts';
import type { Account, Context } from '../processor.ts';
import { NoVerdict, turnedAway } from '../transport.ts';
import { adyenClient, AdyenError } from './client.ts';
import { operate } from './operations.ts';
import { paymentRequest } from './requests.ts';
import { toPaymentResult } from './results.ts';
import { errorToDecline, NETWORKS, units } from './vocabulary.ts';

/** How long a payment without a reply waits for its webhook before it is called off. */
const WEBHOOK_PATIENCE_MS = HOUR;
const ASK_BROWSER: PaymentResult = { status: 'requires_action', step: { type: 'browser_data' } };
const RETURNED_FIELDS = ['redirectResult', 'MD', 'PaRes'];
const LONGEST_RETURNED_FIELD = 20_000;

export function connect(account: Account, { log, now }: Context): Connector {
  const { merchantAccount = '', framed = false } = account.settings;

  async function pay(
    request: AuthorizeRequest,
    { signal }: Call,
    authenticate: boolean,
  ): Promise<PaymentResult> {
    try {
      const reply = await adyenClient(account, log, signal).PaymentsApi.payments(
        paymentRequest(merchantAccount, request, authenticate),
        { idempotencyKey: authenticate ? `${request.id}-authenticated` : request.id },
      );
      return toPaymentResult(request, reply, framed);
    } catch (error) {
      if (error instanceof AdyenError) return { status: 'failed', failure: errorToDecline(error.errorCode) };
      if (!(error instanceof NoVerdict) || error.mayHaveActed) throw error;
      log.warn({ reason: error.message }, 'Adyen is unavailable');
      return { status: 'failed', failure: { code: 'processor_unavailable' } };
    }
  }

  // Adyen needs the browser's data beside the card. Only a saved card can be sent again once that is known.
  async function authorize(request: AuthorizeRequest, call: Call): Promise<PaymentResult> {
    const mayAskBrowser =
      !request.browser && request.savedCard && request.storedCredential?.initiator === 'shopper';
    if (mayAskBrowser && request.threeDSecure === 'challenge') return ASK_BROWSER;
    const result = await pay(request, call, false);
    const bankInsists = result.status === 'failed' && result.failure.code === 'authentication_required';
    return mayAskBrowser && bankInsists ? ASK_BROWSER : result;
  }

  /** Undefined if Adyen does not know the details as this payment's. */
  async function submitDetails(
    payment: ProcessorPayment,
    details: string,
    { signal }: Call,
  ): Promise<PaymentResult | undefined> {
    const digest = createHash('sha256').update(details).digest('base64url').slice(0, 22);
    try {
      const reply = await adyenClient(account, log, signal).PaymentsApi.paymentsDetails(
        { details: JSON.parse(details) as Record<string, string> },
        { idempotencyKey: `${payment.id}-${digest}` },
      );
      // The browser could bring the result of another, cheaper payment.
      if (reply.merchantReference === payment.id) return toPaymentResult(payment, reply, framed);
      return reply.merchantReference ? undefined : { status: 'pending' };
    } catch (error) {
      if (error instanceof AdyenError && !turnedAway(error.status)) return undefined;
      throw error;
    }
  }

  async function resume(payment: ProcessorPayment, answer: StepAnswer, call: Call): Promise<PaymentResult> {
    if (answer.type === 'browser_data' && answer.instrument) {
      const { instrument, browser } = answer;
      return pay({ ...payment, instrument, browser, savedCard: true }, call, true);
    }
    if (answer.type !== 'redirect' || !payment.step)
      return { status: 'failed', failure: { code: 'authentication_failed' } };

    const returned = Object.entries(answer.parameters).filter(
      ([name, value]) => RETURNED_FIELDS.includes(name) && value.length <= LONGEST_RETURNED_FIELD,
    );
    // The bank's own answer may still come.
    const unproven: PaymentResult = { status: 'requires_action', step: payment.step };
    if (returned.length === 0) return unproven;
    const details = JSON.stringify(Object.fromEntries(returned));
    await call.remember({ state: { details } });
    return (await submitDetails(payment, details, call)) ?? unproven;
  }

  // Adyen has no request that tells where a payment stands.
  async function lookup(payment: ProcessorPayment, call: Call): Promise<LookupResult> {
    if (payment.approved) return { status: 'unknown' };
    const details = payment.state?.details;
    const result = details ? await submitDetails(payment, details, call) : undefined;
    if (result && result.status !== 'pending') return result;
    if (now() - payment.createdAt > WEBHOOK_PATIENCE_MS) {
      // Its answer, the TECHNICAL_CANCEL webhook, ends the payment.
      await adyenClient(account, log, call.signal).ModificationsApi.cancelAuthorisedPayment(
        { merchantAccount, paymentReference: payment.id, reference: payment.id },
        { idempotencyKey: `${payment.id}-abandon` },
      );
    }
    return { status: 'unknown' };
  }

  const operation: Connector['capture'] = (payment, what, { signal }) =>
    operate(adyenClient(account, log, signal), merchantAccount, payment, what);

  return {
    name: account.name,
    sandbox: null,
    refusal: ({ instrument, amount, currency }) =>
      cardRefusal('Adyen', instrument, NETWORKS) ?? units.refusal(amount, currency),
    authorize,
    resume,
    lookup,
    capture: operation,
    cancel: operation,
    refund: operation,
  };
}
