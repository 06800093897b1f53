import { ApiError } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { type SpentToken, spendToken } from '../tokens/spend.ts';
import { getCustomer } from '../vault/customers.ts';
import type { PaymentInstrument } from '../vault/instrument.ts';
import { openPaymentMethod } from '../vault/payment-methods.ts';
import type { Order } from './stored-credentials.ts';

/** What a payment is made with. */
export interface Source extends SpentToken {
  instrument: PaymentInstrument;
}

/** Spends the token or opens the payment method, and checks that it fits the order. A refusal rolls the spending back. */
export async function takeSource(service: Service, trx: Trx, scope: Scope, order: Order): Promise<Source> {
  const taken: SpentToken =
    order.token === undefined
      ? await openPaymentMethod(service, trx, scope, order.paymentMethod!, 'payment')
      : await spendToken(service, trx, scope, order.token, 'payment', order);
  const { instrument, paymentMethod } = taken;
  const field = order.token === undefined ? 'paymentMethod' : 'token';

  if (instrument.type === 'secret')
    throw new ApiError('wrong_token_type', { message: 'A secret cannot pay.', field });
  if (instrument.type === 'card' && instrument.card.expMonth === undefined)
    throw new ApiError('wrong_token_type', {
      message: 'A card without its expiry can only receive payouts.',
      field,
    });
  if (instrument.type === 'bank_account' && (!order.capture || order.amount === 0)) {
    throw new ApiError('unsupported_payment', {
      message: 'A bank debit cannot be held for later, nor be for zero.',
      field: order.capture ? 'amount' : 'capture',
    });
  }
  if (order.paymentMethod !== undefined && order.paymentMethod !== paymentMethod?.id)
    throw invalid('paymentMethod', "Beside paymentMethod, the token must hold that card's security code.");
  if (order.save && paymentMethod) throw invalid('save', 'This payment method is already saved.');
  if (order.customer !== undefined) {
    await getCustomer(trx, scope, order.customer, 'customer');
    if (paymentMethod?.customerId && paymentMethod.customerId !== order.customer)
      throw invalid('customer', 'The payment method belongs to another customer.');
  }
  return { ...taken, instrument };
}

function invalid(field: string, message: string): ApiError {
  return new ApiError('invalid_request', { message, field });
}
