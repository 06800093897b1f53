import type { PopupState } from '@cardframe/protocol/http/authentication';
import type { Metadata } from '@cardframe/protocol/http/common';
import type {
  AuthenticationStatus,
  CancellationReason,
  Payment,
  PaymentStatus,
} from '@cardframe/protocol/http/payments';
import type { Connector, Decline, Operation, ProcessorPayment, Step } from '../connectors/connector.ts';
import type { SealedColumns } from '../crypto/sealing.ts';
import { notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import { ownedBy } from '../store/queries.ts';
import type { Db, OwnedRow } from '../store/tables.ts';
import type { Phase } from './machine.ts';

export interface Scheduled {
  /** When reconciliation takes it up, unless something else has happened by then. */
  checkAt: number | null;
  /** How often it has, for the backoff. */
  checks: number;
}

interface PaymentColumns extends OwnedRow, Scheduled {
  phase: Phase;
  version: number;
  amount: number;
  currency: string;
  amountCaptured: number;
  amountRefunded: number;
  /** Set aside for refunds that the processor has yet to answer. */
  amountRefunding: number;
  connector: string;
  reference: string | null;
  customerId: string | null;
  paymentMethodId: string | null;
  /** The connector's notes. */
  keyId: string | null;
  sealed: Buffer | null;
}

/** The shopper's part, from the first step that the processor asks for. */
export interface Authentication {
  expiresAt: number;
  step?: Step;
  /** Set once. */
  status?: AuthenticationStatus;
  /** Why it is being abandoned. */
  ending?: 'shopper' | 'merchant' | 'expired';
  /** How many answers have gone to the processor. */
  answers: number;
  methodNotified?: boolean;
  /** Whether the shopper has left the merchant's page, and must be sent back to it. */
  redirected?: boolean;
  popup?: PopupState;
}

export interface PaymentDetails
  extends
    Pick<Payment, 'card' | 'bankAccount' | 'outcome' | 'metadata' | 'initiator' | 'usage' | 'returnUrl'>,
    Pick<
      ProcessorPayment,
      'capture' | 'description' | 'billing' | 'threeDSecure' | 'storedCredential' | 'mandate'
    > {
  save: boolean;
  /** The connector's choice for the bank's frames. */
  sandbox: Connector['sandbox'];
  /** Whether `mandate` was agreed with this payment. */
  newMandate: boolean;
  /** One for the action, and one for the URLs that the processor is given. */
  secrets: { act: string; ntf: string };
  authentication?: Authentication;
  approved?: boolean;
  captureBefore?: number;
  failure?: Decline;
  cancellationReason?: CancellationReason;
  /** The status that webhooks last told of. */
  announced?: PaymentStatus;
}

export interface PaymentRecord extends PaymentColumns {
  details: PaymentDetails;
}

interface OperationColumns extends OwnedRow, Scheduled {
  paymentId: string;
  /** A reversal undoes an approval that came after the payment had ended. */
  kind: Operation['kind'] | 'reversal';
  status: 'processing' | 'succeeded' | 'failed';
  amount: number;
  reference: string | null;
}

export interface OperationRecord extends OperationColumns {
  details: {
    /** What the connector is asked for. */
    call: Operation['kind'];
    /** The processor has it, and will tell the result later. */
    accepted?: boolean;
    announced?: OperationColumns['status'];
    failure?: Decline;
    cancellationReason?: CancellationReason;
    reason?: string;
    metadata?: Metadata;
  };
}

type Stored<Columns> = Columns & { details: string };

declare module '../store/tables.ts' {
  interface Tables {
    payments: Stored<PaymentColumns>;
    paymentOperations: Stored<OperationColumns>;
    /** By payment id, and without the security code: what `save` will keep if the payment goes through. */
    instrumentsToSave: SealedColumns & { id: string; merchantId: string };
  }
}

export function toRow<Value extends { details: object }>(record: Value): Stored<Omit<Value, 'details'>> {
  return { ...record, details: JSON.stringify(record.details) };
}

export function toPayment(row: Stored<PaymentColumns>): PaymentRecord {
  return { ...row, details: JSON.parse(row.details) as PaymentDetails };
}

export function toOperation(row: Stored<OperationColumns>): OperationRecord {
  return { ...row, details: JSON.parse(row.details) as OperationRecord['details'] };
}

/** In a transaction the payment stays locked. */
export async function findPayment(db: Db, id: string, scope?: Scope): Promise<PaymentRecord | undefined> {
  let query = db.selectFrom('payments').selectAll().where('id', '=', id);
  if (scope) query = query.where(ownedBy(scope));
  const row = await (db.isTransaction ? query.forUpdate() : query).executeTakeFirst();
  return row && toPayment(row);
}

export async function getPayment(db: Db, id: string, scope?: Scope): Promise<PaymentRecord> {
  const payment = await findPayment(db, id, scope);
  if (!payment) throw notFound('payment');
  return payment;
}

/** Its payment's lock guards it. */
export async function getOperation(db: Db, id: string): Promise<OperationRecord> {
  return toOperation(
    await db.selectFrom('paymentOperations').selectAll().where('id', '=', id).executeTakeFirstOrThrow(),
  );
}

export function refundable({ amountCaptured, amountRefunded, amountRefunding }: PaymentRecord): number {
  return Math.max(0, amountCaptured - amountRefunded - amountRefunding);
}
