import type { IncomingHttpHeaders } from 'node:http';
import type { Mode } from '@cardframe/protocol/http/common';
import type { Service } from '../service.ts';
import type { Connector, OperationResult, PaymentResult } from './connector.ts';

/** One merchant's account at a processor, decrypted. */
export interface Account {
  name: string;
  mode: Mode;
  apiKey: string;
  /** The current one first, then one that was replaced a short while ago. */
  webhookSecrets: string[];
  settings: AccountSettings;
}

export interface AccountSettings {
  /** A loopback origin that stands in for the processor. */
  apiUrl?: string;
  merchantAccount?: string;
  livePrefix?: string;
  /** Show Adyen's 3-D Secure page in a frame, and not in a window of its own. */
  framed?: boolean;
}

export type Context = Pick<Service, 'log' | 'now'>;

/** What each processor's `index.ts` exports. Importing it loads that processor's SDK. */
export interface Processor {
  connect(account: Account, context: Context): Connector;
  /** The events that concern payments, or undefined unless the processor signed all of the message. */
  readWebhook(account: Account, message: WebhookMessage, context: Context): ProcessorEvent[] | undefined;
}

export interface WebhookMessage {
  body: Buffer;
  headers: IncomingHttpHeaders;
}

export interface ProcessorEvent {
  /** The same each time that the processor sends this event. */
  id: string;
  /** Must be safe to run twice, and in any order with other events. */
  apply(books: Books): Promise<void>;
}

/** Our id for an object, the processor's, or both. Anything unknown is ignored. */
export interface Handle {
  id?: string;
  reference?: string;
}

/** What a webhook may see and change: the payments that were made with its own account. */
export interface Books {
  payment(handle: Handle): Promise<BookedPayment | undefined>;
  /** False if there is no such capture, cancellation or refund. */
  settleOperation(handle: Handle, result: OperationResult): Promise<boolean>;
}

export interface BookedPayment {
  id: string;
  amount: number;
  currency: string;
  capture: boolean;
  /** Whether it has yet to be approved or to end. */
  undecided: boolean;
  settle(result: PaymentResult): Promise<void>;
  /** Asks the processor where it stands. */
  refresh(): Promise<void>;
}
