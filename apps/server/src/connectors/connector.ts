import type { Billing, FailureCode, Mandate, Outcome, Usage } from '@cardframe/protocol/http/payments';
import type { BrowserInfo } from '../tokens/token.ts';
import type { PaymentInstrument } from '../vault/instrument.ts';

/**
 * One processor, for one merchant and mode.
 *
 * A method that throws means "no answer: it may or may not have happened". The payment is then `processing` until
 * `lookup`, or the same operation sent again, tells. Give `failed` only where it is sure that no money moved.
 * Nothing thrown or returned may hold card data.
 */
export interface Connector {
  /** Recorded on each payment, so that its later steps go to the same processor. */
  name: string;
  /** The `sandbox` of the bank's frames, or null for none. */
  sandbox: string | null;
  /** Why this payment cannot be taken, if so. Asked before the token is spent, so it must not use the network. */
  refusal?(
    payment: Pick<AuthorizeRequest, 'amount' | 'currency' | 'capture' | 'instrument'>,
  ): string | undefined;
  /** Called once for each payment, and the only call that sees the security code: the service never stores it. */
  authorize(request: AuthorizeRequest, call: Call): Promise<PaymentResult>;
  /** Goes on after a step in the browser. The browser's word proves nothing: the processor must decide. */
  resume(payment: ProcessorPayment, answer: StepAnswer, call: Call): Promise<PaymentResult>;
  /** Where the payment stands, without the card. */
  lookup(payment: ProcessorPayment, call: Call): Promise<LookupResult>;
  /** Once for each payment. What is not captured is released. */
  capture(payment: ProcessorPayment, operation: Operation, call: Call): Promise<OperationResult>;
  /** Releases a hold, or ends a payment that waits for the shopper. It must fail if the money has been taken. */
  cancel(payment: ProcessorPayment, operation: Operation, call: Call): Promise<OperationResult>;
  refund(payment: ProcessorPayment, operation: Operation, call: Call): Promise<OperationResult>;
  /** Where a `pending` operation stands. Without this, only the processor's webhook settles it. */
  lookupOperation?(payment: ProcessorPayment, operation: Operation, call: Call): Promise<OperationResult>;
}

export interface Call {
  /** Fires when the service stops waiting. */
  signal: AbortSignal;
  /** Commits what `lookup` will need, for use before the request that moves money. */
  remember(progress: Progress): Promise<void>;
}

/** Each property that is given replaces the stored one. */
export interface Progress {
  /** The processor's id for the payment. */
  reference?: string;
  /** The connector's own notes. Stored encrypted; never card data. */
  state?: Record<string, string>;
}

export interface ProcessorPayment extends Progress {
  /** Ours. Use it as the merchant reference, and to make idempotency keys. */
  id: string;
  /** In ISO 4217 minor units (see `payments/currencies.ts`). Zero asks for a check of the card. */
  amount: number;
  /** Upper case. */
  currency: string;
  capture: boolean;
  /** Epoch milliseconds. */
  createdAt: number;
  /** Whether the processor last said that it holds or has taken the money. */
  approved: boolean;
  /** The step that the shopper was last given, while there is one. */
  step?: Step;
  urls: NotificationUrls;
  description?: string;
  billing?: Billing;
  customer?: string;
  threeDSecure: 'automatic' | 'challenge';
  storedCredential?: StoredCredential;
  /** For a bank debit, and for a saved card that has one. */
  mandate?: Mandate;
}

/** On the service's origin, for this payment alone. */
export interface NotificationUrls {
  /** Takes the 3DS Method's `threeDSMethodData`. */
  method: string;
  /** Takes the `cres`. */
  challenge: string;
  /** Where a `redirect` step comes back, by GET or POST. */
  return: string;
  /** A POST here, from the processor's server, makes the service call `lookup`. */
  result: string;
}

export interface StoredCredential {
  /** `first` while the card is being saved, or has not paid since it was. */
  sequence: 'first' | 'subsequent';
  initiator: 'shopper' | 'merchant';
  /** Absent where the shopper simply pays with a card on file. */
  usage?: Usage;
  /** Of the first payment. */
  networkTransactionId?: string;
}

export interface AuthorizeRequest extends ProcessorPayment {
  /** A co-badged card's `network` is the shopper's choice, and must reach the processor. */
  instrument: PaymentInstrument;
  /** Known if the token came from the hosted fields. */
  browser?: BrowserInfo;
  /** Whether the answer to a `browser_data` step would bring the instrument again. */
  savedCard: boolean;
}

/** What the shopper's browser must do next. */
export type Step =
  | { type: 'browser_data' }
  | {
      type: 'method';
      url: string;
      serverTransactionId: string;
      /** Where the processor insists on its own instead of `urls.method`. */
      notificationUrl?: string;
    }
  | { type: 'challenge'; url: string; serverTransactionId: string; acsTransactionId: string; version: string }
  | {
      type: 'redirect';
      url: string;
      /** Sent by POST if present. */
      fields?: Record<string, string>;
      /** False if the page refuses frames; it then gets a window of its own. */
      framable: boolean;
    };

export type StepAnswer =
  | {
      type: 'browser_data';
      browser: BrowserInfo;
      /** A saved card, once more and without its code, so that a connector may put off its first request. */
      instrument?: PaymentInstrument;
    }
  | { type: 'method'; browser: BrowserInfo; /** threeDSCompInd. */ completed: 'Y' | 'N' }
  | { type: 'challenge'; /** As posted; its ids match the step. */ cres: string; transStatus: string }
  | { type: 'redirect'; /** The query and form fields. */ parameters: Record<string, string> };

export interface Decline {
  code: FailureCode;
  declineCode?: string;
}

export type PaymentResult = Progress & { outcome?: Outcome } & (
    | { status: 'requires_action'; step: Step }
    /** Accepted, with the result to come by `lookup` or webhook, as for a bank debit. */
    | { status: 'pending' }
    | { status: 'authorized'; /** Epoch milliseconds; 7 days if absent. */ captureBefore?: number }
    /** Captured, or for a zero amount, checked. */
    | { status: 'succeeded' }
    | { status: 'failed'; failure: Decline }
    | { status: 'cancelled' }
  );

export type LookupResult =
  | PaymentResult
  /** It never arrived and can no longer be charged. The payment fails. */
  | { status: 'not_found' }
  /** No way to tell yet. The service asks again later. */
  | { status: 'unknown' };

export interface Operation {
  /** Ours, and the idempotency key: after no answer the same operation is sent again. */
  id: string;
  kind: 'capture' | 'cancel' | 'refund';
  amount: number;
  /** The processor's id, from an earlier `pending`. */
  reference?: string;
}

export type OperationResult = { reference?: string } & (
  | { status: 'succeeded' }
  /** Received only. `settleOperation` or `lookupOperation` ends it. */
  | { status: 'pending' }
  | { status: 'failed'; failure: Decline }
);

/** The tokens that EMV 3DS 2.3.1 requires. */
export const EMV_SANDBOX = 'allow-forms allow-scripts allow-same-origin allow-pointer-lock';
