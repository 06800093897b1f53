import { randomBytes, randomInt } from 'node:crypto';
import { type Answer, json, listen, type Received } from '../support/loopback.ts';
import { ADYEN_SECRETS, type AdyenEvent, adyenWebhook, MERCHANT_ACCOUNT } from './adyen-webhook.ts';
import { challengePage, PASSING_CODE, redirectTo } from './challenge-page.ts';
import { webhookSender } from './webhook-sender.ts';

type Refusal = [code: string, reason: string];

// Adyen's test platform refuses by the holder's name.
const REFUSALS: Record<string, Refusal> = {
  DECLINED: ['2', 'Refused'],
  CARD_EXPIRED: ['6', 'Expired Card'],
  NOT_ENOUGH_BALANCE: ['12', 'Not enough balance'],
  CVC_DECLINED: ['24', 'CVC Declined'],
};
const CHALLENGED = '4917610000000000';
const EVENTS = { captures: 'CAPTURE', cancels: 'CANCELLATION', refunds: 'REFUND' };

const newReference = () => randomBytes(8).toString('hex').toUpperCase().replace(/^./, 'P');

export function adyenError(status: number, errorCode: string, errorType: string, message: string): Answer {
  return json(status, { status, errorCode, errorType, message });
}

/** The part of Adyen's Checkout API that the connector uses, as its OpenAPI files describe it. */
export async function startAdyen() {
  const webhooks = webhookSender();
  const emit = (event: AdyenEvent) => webhooks.send(adyenWebhook(event));
  const payments = new Map();
  const kept = new Map<unknown, Answer>();
  const account = { allowsFrames: false, refusesModifications: false };

  function decide(payment, refusal: Refusal | undefined, threeDSecure = {}) {
    const { pspReference, request } = payment;
    const { amount, reference: merchantReference, paymentMethod } = request;
    const about = { eventCode: 'AUTHORISATION', pspReference, merchantReference, amount };
    if (refusal) {
      const [refusalReasonCode, refusalReason] = refusal;
      emit({ ...about, success: 'false', reason: refusalReason });
      return { resultCode: 'Refused', pspReference, merchantReference, refusalReason, refusalReasonCode };
    }
    const manual = request.additionalData?.manualCapture === 'true';
    Object.assign(payment, { held: manual ? amount.value : 0, captured: manual ? 0 : amount.value });
    const additionalData = {
      cvcResult: paymentMethod.cvc ? '1 Matches' : '6 No CVC/CVV provided',
      avsResult: request.billingAddress ? '7 Both postal code and address match' : '5 No AVS data provided',
      networkTxReference: String(randomInt(1e14, 2e14)),
      ...threeDSecure,
    };
    const brand = paymentMethod.brand ?? 'visa';
    emit({ ...about, paymentMethod: brand, additionalData });
    return {
      resultCode: 'Authorised',
      pspReference,
      merchantReference,
      amount,
      additionalData,
      paymentMethod: { type: 'scheme', brand },
    };
  }

  function pay(request): Answer {
    const payment = { pspReference: newReference(), request, held: 0, captured: 0, refunded: 0 };
    payments.set(payment.pspReference, payment);
    const { number, holderName } = request.paymentMethod;
    if (number !== CHALLENGED && request.authenticationData?.attemptAuthentication !== 'always')
      return json(200, decide(payment, REFUSALS[holderName]));
    if (!request.browserInfo) return json(200, decide(payment, ['38', 'Authentication required']));
    const data = { MD: payment.pspReference, PaReq: 'challenge' };
    const action = {
      type: 'redirect',
      paymentMethodType: 'scheme',
      method: 'POST',
      url: `${server.origin}/3ds/start`,
      data,
    };
    return json(200, { resultCode: 'RedirectShopper', action });
  }

  function challenge({ url, body }: Received): Answer {
    const form = new URLSearchParams(body);
    if (url.pathname === '/3ds/start')
      return challengePage(
        `/3ds/${payments.get(form.get('MD')).pspReference}`,
        account.allowsFrames ? {} : { 'x-frame-options': 'DENY' },
      );
    const payment = payments.get(url.pathname.slice('/3ds/'.length));
    payment.passed = form.get('code') === PASSING_CODE;
    payment.redirectResult = `${randomBytes(24).toString('base64')}+/!=`;
    return redirectTo(payment.request.returnUrl, { redirectResult: payment.redirectResult });
  }

  /** What Adyen does on /payments/details, or by itself when the shopper does not come back. */
  function finishChallenge(payment) {
    const authenticated = {
      threeDAuthenticated: 'true',
      threeDAuthenticatedResponse: 'Y',
      threeDOfferedResponse: 'C',
      liabilityShift: 'true',
      eci: '05',
    };
    return (payment.result ??= decide(
      payment,
      payment.passed ? undefined : ['11', '3D Not Authenticated'],
      authenticated,
    ));
  }

  function carryOut(payment, kind: string, value: number): boolean {
    const left = kind === 'refunds' ? payment.captured - payment.refunded : payment.held;
    if (account.refusesModifications || left === 0 || value > left) return false;
    if (kind === 'refunds') payment.refunded += value;
    else Object.assign(payment, { held: 0, captured: value });
    return true;
  }

  function modify(original: string, kind: keyof typeof EVENTS, request): Answer {
    const payment = payments.get(original);
    if (!payment)
      return adyenError(422, '167', 'validation', 'Original pspReference required for this operation');
    const pspReference = newReference();
    const success = carryOut(payment, kind, request.amount?.value ?? 0) ? 'true' : 'false';
    const amount = request.amount ?? payment.request.amount;
    emit({
      eventCode: EVENTS[kind],
      pspReference,
      originalReference: original,
      merchantReference: request.reference,
      amount,
      success,
    });
    return json(201, { ...request, paymentPspReference: original, pspReference, status: 'received' });
  }

  function cancelByReference(request): Answer {
    const payment = [...payments.values()].findLast(
      (one) => one.request.reference === request.paymentReference,
    );
    const pspReference = newReference();
    emit({
      eventCode: 'TECHNICAL_CANCEL',
      pspReference,
      originalReference: payment?.pspReference,
      merchantReference: request.paymentReference,
      amount: payment?.request.amount ?? { value: 0, currency: 'EUR' },
      success: payment && carryOut(payment, 'cancels', 0) ? 'true' : 'false',
    });
    return json(201, { ...request, pspReference, status: 'received' });
  }

  function api({ url, body }: Received): Answer {
    const request = JSON.parse(body);
    const [, , resource, id, kind] = url.pathname.split('/');
    if (id === 'details') {
      const payment = [...payments.values()].find(
        (one) => one.redirectResult && one.redirectResult === request.details.redirectResult,
      );
      return payment
        ? json(200, finishChallenge(payment))
        : adyenError(422, '14_018', 'validation', 'Invalid payload provided');
    }
    if (request.merchantAccount !== MERCHANT_ACCOUNT)
      return adyenError(403, '901', 'security', 'Invalid Merchant Account');
    if (resource === 'cancels') return cancelByReference(request);
    return id ? modify(id, kind as keyof typeof EVENTS, request) : pay(request);
  }

  const server = await listen((request) => {
    if (request.url.pathname.startsWith('/3ds/')) return challenge(request);
    if (request.headers['x-api-key'] !== ADYEN_SECRETS.apiKey)
      return adyenError(401, '000', 'security', 'Unauthorized');
    const key = request.headers['idempotency-key'] ?? Symbol();
    if (String(key).length > 64)
      return adyenError(422, '702', 'validation', 'The idempotency key is too long');
    if (!kept.has(key)) kept.set(key, api(request));
    return kept.get(key)!;
  });

  return { ...server, payments, account, webhooks, emit, finishChallenge };
}
