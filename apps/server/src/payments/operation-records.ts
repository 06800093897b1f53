import type { OperationResult } from '../connectors/connector.ts';
import { newId } from '../ids.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { enqueueEvent } from '../webhooks/outbox.ts';
import { announce, changePayment } from './change.ts';
import { charge, keepHold, release, takeBack } from './endings.ts';
import { presentRefund } from './present.ts';
import { getOperation, type OperationRecord, type PaymentRecord, toRow } from './records.ts';
import { afterCall, checkAt, checkLater } from './schedule.ts';

export interface Operated {
  payment: PaymentRecord;
  operation: OperationRecord;
}

type Ended = Exclude<OperationResult, { status: 'pending' }>;

/** Records an operation before it is sent. Reconciliation sends it at `dueAt` if nobody has by then. */
export async function addOperation(
  trx: Trx,
  { id: paymentId, merchantId, mode }: PaymentRecord,
  kind: OperationRecord['kind'],
  amount: number,
  details: OperationRecord['details'],
  now: number,
  dueAt = afterCall(now),
): Promise<OperationRecord> {
  const operation: OperationRecord = {
    id: newId(kind === 'refund' ? 'ref' : 'op', now),
    merchantId,
    mode,
    createdAt: now,
    paymentId,
    kind,
    status: 'processing',
    amount,
    reference: null,
    checkAt: dueAt,
    checks: 0,
    details,
  };
  await trx.insertInto('paymentOperations').values(toRow(operation)).execute();
  return operation;
}

/**
 * Records what the processor said of an operation, or with undefined, that it said nothing. Only its webhook
 * `mayOverturn` a success: any other answer that comes so late is an older one.
 */
export async function applyOperationResult(
  service: Service,
  { id, paymentId }: OperationRecord,
  result: OperationResult | undefined,
  mayOverturn = false,
): Promise<Operated> {
  let operation!: OperationRecord;
  const payment = await changePayment(service, paymentId, async (locked, trx) => {
    operation = await getOperation(trx, id);
    operation.reference ??= result?.reference ?? null;
    if (operation.status === 'processing') {
      if (result && result.status !== 'pending') finish(locked, operation, result);
      else checkLater(operation, service.now());
      if (result) operation.details.accepted = true;
    } else if (mayOverturn && operation.status === 'succeeded' && result?.status === 'failed') {
      overturn(locked, operation, result);
    }

    if (operation.kind === 'refund' && operation.details.announced !== operation.status) {
      operation.details.announced = operation.status;
      await enqueueEvent(
        service,
        trx,
        locked,
        `refund.${operation.status}`,
        presentRefund(locked, operation),
      );
    }
    await announce(service, trx, locked);
    await trx.updateTable('paymentOperations').set(toRow(operation)).where('id', '=', id).execute();
  });
  if (operation.kind === 'reversal' && operation.status === 'failed')
    service.log.error(
      { payment: paymentId },
      'a late approval could not be reversed: undo it at the processor',
    );
  return { payment, operation };
}

function end(operation: OperationRecord, result: Ended): void {
  operation.status = result.status;
  if (result.status === 'failed') operation.details.failure = result.failure;
  checkAt(operation, null);
}

function finish(payment: PaymentRecord, operation: OperationRecord, result: Ended): void {
  end(operation, result);
  const { kind, amount, details } = operation;
  const done = result.status === 'succeeded';
  if (kind === 'refund') {
    payment.amountRefunding -= amount;
    if (done) payment.amountRefunded += amount;
  } else if (kind === 'capture') {
    if (done) charge(payment, amount);
    else keepHold(payment);
  } else if (kind === 'cancel') {
    // A processor refuses to release a hold that has lapsed by itself.
    if (done || details.cancellationReason === 'expired') release(payment, details.cancellationReason!);
    else keepHold(payment);
  }
}

function overturn(
  payment: PaymentRecord,
  operation: OperationRecord,
  result: Ended & { status: 'failed' },
): void {
  if (operation.kind === 'cancel') return;
  end(operation, result);
  if (operation.kind === 'refund') payment.amountRefunded -= operation.amount;
  if (operation.kind === 'capture') takeBack(payment, result.failure);
}
