import type { Failure, FailureCode, Payment, Refund } from '@cardframe/protocol/http/payments';
import type { Decline } from '../connectors/connector.ts';
import type { Service } from '../service.ts';
import { isoTime } from '../time.ts';
import { actionUrl, handleOf } from './links.ts';
import { statusOf } from './machine.ts';
import { type OperationRecord, type PaymentRecord, refundable } from './records.ts';

const MESSAGES: Record<FailureCode, string> = {
  card_declined: 'The card was declined.',
  insufficient_funds: 'The card has insufficient funds.',
  expired_card: 'The card has expired.',
  incorrect_cvv: "The card's security code is incorrect.",
  incorrect_number: "The card's number is incorrect.",
  authentication_required: 'The bank wants the cardholder to confirm this payment.',
  authentication_failed: "The bank could not confirm the cardholder's identity.",
  authentication_rejected: 'The bank refused to authenticate this payment.',
  authentication_timed_out: 'The payment was not confirmed in time.',
  debit_returned: 'The bank returned the debit.',
  processor_error: 'The payment processor refused the request.',
  processor_unavailable: 'The payment processor could not be reached. Nothing was charged.',
};

function presentFailure(decline: Decline | undefined): Failure | undefined {
  return decline && { ...decline, message: MESSAGES[decline.code] };
}

export function presentPayment(service: Service, payment: PaymentRecord): Payment {
  const { id, mode, phase, amount, currency, amountCaptured, amountRefunded, details } = payment;
  const { authentication, capture, cancellationReason, outcome, card, bankAccount, initiator, usage } =
    details;
  const { mandate, description, metadata, billing, returnUrl } = details;
  return {
    id,
    mode,
    status: statusOf(payment),
    amount,
    currency,
    amountCaptured,
    amountRefunded,
    amountRefundable: refundable(payment),
    capture,
    action:
      phase === 'authenticating'
        ? {
            type: 'authenticate',
            id: handleOf('act', payment),
            url: actionUrl(service, payment),
            returnUrl,
            expiresAt: isoTime(authentication!.expiresAt),
          }
        : undefined,
    authentication: authentication?.status && { status: authentication.status },
    failure: presentFailure(details.failure),
    cancellationReason,
    outcome,
    card,
    bankAccount,
    paymentMethod: payment.paymentMethodId ?? undefined,
    customer: payment.customerId ?? undefined,
    initiator,
    usage,
    mandate,
    description,
    metadata,
    billing,
    returnUrl,
    processor: { name: payment.connector, reference: payment.reference ?? undefined },
    captureBefore: phase === 'authorized' ? isoTime(details.captureBefore!) : undefined,
    createdAt: isoTime(payment.createdAt),
  };
}

export function presentRefund({ currency }: PaymentRecord, refund: OperationRecord): Refund {
  const { id, paymentId, status, amount, details, createdAt } = refund;
  return {
    id,
    payment: paymentId,
    status,
    amount,
    currency,
    reason: details.reason,
    metadata: details.metadata ?? {},
    failure: presentFailure(details.failure),
    createdAt: isoTime(createdAt),
  };
}
