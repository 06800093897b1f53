import type { MerchantIdentity } from '@cardframe/protocol/http/merchant';
import type { Session, SessionRequest } from '@cardframe/protocol/http/sessions';
import type { TokenRecord } from '@cardframe/protocol/http/tokens';
import type {
  Customer,
  CustomerRequest,
  PaymentMethod,
  PaymentMethodRequest,
  PaymentMethodUpdate,
  Secret,
  SecretRequest,
} from '@cardframe/protocol/http/vault';
import type { PostOptions, RequestOptions } from '../options.ts';
import type { Transport } from '../transport.ts';
import { calls, type Create, type Delete, type Get, type ListAll, type Update } from './calls.ts';

export interface VaultResources {
  /** Whose key this is. */
  merchant: { get(options?: RequestOptions): Promise<MerchantIdentity> };
  /** Reading a token does not spend it. */
  tokens: { get: Get<TokenRecord> };
  sessions: { create: Create<SessionRequest, Session> };
  paymentMethods: {
    /** Spends a token. */
    create: Create<PaymentMethodRequest, PaymentMethod>;
    get: Get<PaymentMethod>;
    list: ListAll<PaymentMethod, { customer?: string; fingerprint?: string }>;
    update: Update<PaymentMethodUpdate, PaymentMethod>;
    delete: Delete;
  };
  customers: {
    create(body?: CustomerRequest, options?: PostOptions): Promise<Customer>;
    get: Get<Customer>;
    list: ListAll<Customer>;
    update: Update<CustomerRequest, Customer>;
    /** Also erases the customer's payment methods. */
    delete: Delete;
  };
  secrets: {
    create: Create<SecretRequest, Secret>;
    get: Get<Secret>;
    list: ListAll<Secret>;
    delete: Delete;
  };
}

export function vaultResources(transport: Transport): VaultResources {
  const { update: _, ...secrets } = calls<Secret>(transport, '/v1/secrets');
  return {
    merchant: { get: (options) => transport.json('GET', '/v1/merchant', undefined, options) },
    tokens: { get: calls<TokenRecord>(transport, '/v1/tokens').get },
    sessions: { create: calls<Session>(transport, '/v1/sessions').create },
    paymentMethods: calls(transport, '/v1/payment-methods'),
    customers: calls(transport, '/v1/customers'),
    secrets,
  };
}
