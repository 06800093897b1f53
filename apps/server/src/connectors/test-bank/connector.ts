import type {
  Continuation,
  OperationStatus,
  PaymentOrder,
  PaymentReport,
} from '@cardframe/test-bank/messages';
import { currencyDecimals } from '../../payments/currencies.ts';
import {
  type AuthorizeRequest,
  type Call,
  type Connector,
  EMV_SANDBOX,
  type PaymentResult,
} from '../connector.ts';
import { emvBrowserData } from './browser-data.ts';
import { resultOf } from './reports.ts';

export const TEST_BANK = 'test-bank';

/** For test mode only. `merchantName` is what the challenge page shows. */
export function testBankConnector(url: string, merchantName = 'Test merchant'): Connector {
  const bankUrl = url.replace(/\/+$/, '');

  /** The bank's answer, or the status with which it turned the request away. */
  async function post<Answer>(path: string, body: object, { signal }: Call): Promise<Answer | number> {
    const response = await fetch(`${bankUrl}/api/payments${path}`, {
      method: 'POST',
      redirect: 'error',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal,
    });
    // A 429 says nothing about an earlier attempt at the same request.
    if (response.status >= 500 || response.status === 429)
      throw new Error(`The test bank answered ${response.status}.`);
    const answer = (await response.json()) as Answer;
    return response.ok ? answer : response.status;
  }

  function toResult(answer: PaymentReport | number): PaymentResult {
    if (typeof answer !== 'number') return resultOf(answer, bankUrl);
    const declineCode = answer === 403 ? 'unknown_service' : `http_${answer}`;
    return { status: 'failed', failure: { code: 'processor_error', declineCode } };
  }

  const operate: Connector['capture'] = async (payment, { id, kind, amount }, call) => {
    const answer = await post<{ status: OperationStatus }>(
      `/${payment.id}/operations`,
      { id, kind, amount },
      call,
    );
    return typeof answer === 'number' || answer.status === 'refused'
      ? { status: 'failed', failure: { code: 'processor_error' } }
      : { status: answer.status };
  };

  return {
    name: TEST_BANK,
    sandbox: EMV_SANDBOX,
    authorize: async (request, call) => toResult(await post('', orderFor(request, merchantName), call)),
    async resume(payment, answer, call) {
      // After a challenge the bank is asked what happened, and is told nothing.
      if (!('browser' in answer)) return toResult(await post(`/${payment.id}/status`, {}, call));
      const learnt: Continuation = {
        browser: emvBrowserData(answer.browser),
        threeDSCompInd: answer.type === 'method' ? answer.completed : undefined,
      };
      return toResult(await post(`/${payment.id}/continue`, learnt, call));
    },
    async lookup(payment, call) {
      const answer = await post<PaymentReport>(`/${payment.id}/status`, {}, call);
      if (typeof answer !== 'number') return toResult(answer);
      return { status: answer === 404 ? 'not_found' : 'unknown' };
    },
    capture: operate,
    cancel: operate,
    refund: operate,
    lookupOperation: operate,
  };
}

function orderFor(request: AuthorizeRequest, merchantName: string): PaymentOrder {
  const { id, amount, currency, capture, urls, instrument, billing, browser, storedCredential, mandate } =
    request;
  const card = instrument.type === 'card' ? instrument.card : undefined;
  return {
    id,
    merchantName,
    amount,
    currency,
    decimals: currencyDecimals(currency)!,
    capture,
    urls,
    source:
      instrument.type === 'card'
        ? {
            type: 'card',
            number: instrument.card.number,
            cvv: instrument.card.cvv,
            network: instrument.card.network ?? instrument.card.brand,
          }
        : {
            type: 'debit',
            account: instrument.bankAccount.iban ?? instrument.bankAccount.accountNumber ?? '',
            consent: mandate?.text ?? '',
          },
    address: { line1: billing?.address?.line1, postalCode: billing?.address?.postalCode ?? card?.postalCode },
    storedCredential: storedCredential && { ...storedCredential, mandateReference: mandate?.reference },
    challengeRequested: request.threeDSecure === 'challenge',
    browser: browser && emvBrowserData(browser),
  };
}
