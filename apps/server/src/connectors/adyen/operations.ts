import type { CheckoutAPI } from '@adyen/api-library';
import type { Operation, OperationResult, ProcessorPayment } from '../connector.ts';
import { INEXPRESSIBLE_AMOUNT } from '../minor-units.ts';
import { turnedAway } from '../transport.ts';
import { AdyenError } from './client.ts';
import { toAmount } from './requests.ts';
import { errorToDecline, units } from './vocabulary.ts';

/** Asks for a capture, cancellation or refund. Adyen only acknowledges it; the result comes by webhook. */
export async function operate(
  { ModificationsApi: api }: CheckoutAPI,
  merchantAccount: string,
  payment: ProcessorPayment,
  operation: Operation,
): Promise<OperationResult> {
  const { reference: original, currency } = payment;
  if (!payment.approved || !original) {
    // Adyen has nothing to cancel yet. Should it authorise the payment after all, the service reverses that.
    return operation.kind === 'cancel'
      ? { status: 'succeeded' }
      : { status: 'failed', failure: { code: 'processor_error' } };
  }
  if (units.refusal(operation.amount, currency)) return INEXPRESSIBLE_AMOUNT;

  const request = { merchantAccount, reference: operation.id };
  const withAmount = { ...request, amount: toAmount(operation.amount, currency) };
  const options = { idempotencyKey: operation.id };
  const send = {
    capture: () => api.captureAuthorisedPayment(original, withAmount, options),
    cancel: () => api.cancelAuthorisedPaymentByPspReference(original, request, options),
    refund: () => api.refundCapturedPayment(original, withAmount, options),
  };
  try {
    return { status: 'pending', reference: (await send[operation.kind]()).pspReference };
  } catch (error) {
    if (!(error instanceof AdyenError) || turnedAway(error.status)) throw error;
    return { status: 'failed', failure: errorToDecline(error.errorCode) };
  }
}
