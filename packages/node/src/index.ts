export type { Deleted, Metadata, Page } from '@cardframe/protocol/http/common';
export type { BankAccountSummary, CardSummary } from '@cardframe/protocol/http/instruments';
export type { MerchantIdentity } from '@cardframe/protocol/http/merchant';
export type {
  Action,
  Billing,
  CaptureRequest,
  Failure,
  FailureCode,
  Outcome,
  Payment,
  PaymentRequest,
  PaymentStatus,
  Refund,
  RefundRequest,
} from '@cardframe/protocol/http/payments';
export type { Session, SessionRequest } from '@cardframe/protocol/http/sessions';
export type { TokenFacts, TokenRecord } from '@cardframe/protocol/http/tokens';
export type {
  Customer,
  CustomerRequest,
  PaymentMethod,
  PaymentMethodRequest,
  PaymentMethodUpdate,
  Secret,
  SecretRequest,
} from '@cardframe/protocol/http/vault';
export type {
  WebhookDelivery,
  WebhookEndpoint,
  WebhookEndpointRequest,
  WebhookEndpointWithSecret,
} from '@cardframe/protocol/http/webhooks';
export { Cardframe, type CardframeClient } from './client.ts';
export { CardframeError, type ErrorCode } from './error.ts';
export type { List, PageQuery } from './list.ts';
export type { ClientOptions, PostOptions, RequestOptions } from './options.ts';
export type { PaymentFilter } from './resources/payments.ts';
export { verifyWebhook, type WebhookEvent, type WebhookHeaders } from './webhooks.ts';
export type { ProxyRequest } from './resources/proxy.ts';
