import type {
  CaptureRequest,
  Payment,
  PaymentRequest,
  PaymentStatus,
  Refund,
  RefundRequest,
} from '@cardframe/protocol/http/payments';
import type { PostOptions } from '../options.ts';
import type { Transport } from '../transport.ts';
import {
  type Act,
  action,
  calls,
  type Create,
  type Get,
  type ListAll,
  listOf,
  type ListOf,
} from './calls.ts';

export interface PaymentFilter {
  status?: PaymentStatus;
  customer?: string;
  paymentMethod?: string;
  /** At or after. */
  createdFrom?: Date | string;
  createdBefore?: Date | string;
}

export interface Payments {
  /** A decline resolves too, with the status `failed`. */
  create: Create<PaymentRequest, Payment>;
  get: Get<Payment>;
  list: ListAll<Payment, PaymentFilter>;
  /** Without `amount`, all of it. */
  capture: Act<CaptureRequest, Payment>;
  cancel(id: string, options?: PostOptions): Promise<Payment>;
  /** Without `amount`, all that is left. */
  refund: Act<RefundRequest, Refund>;
  listRefunds: ListOf<Refund>;
}

const PATH = '/v1/payments';

export function payments(transport: Transport): Payments {
  const { create, get, list } = calls<Payment>(transport, PATH);
  return {
    create,
    get,
    list,
    capture: action(transport, PATH, 'capture'),
    cancel: (id, options) => action<Payment>(transport, PATH, 'cancel')(id, {}, options),
    refund: action(transport, PATH, 'refunds'),
    listRefunds: listOf(transport, PATH, 'refunds'),
  };
}
