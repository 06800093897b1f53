import { checkOptions, type ClientOptions } from './options.ts';
import { receipts, type Receipts } from './receipts.ts';
import { payments, type Payments } from './resources/payments.ts';
import { type OutboundProxy, outboundProxy } from './resources/proxy.ts';
import { vaultResources, type VaultResources } from './resources/vault.ts';
import { webhookEndpoints, type WebhookEndpoints } from './resources/webhook-endpoints.ts';
import { Transport } from './transport.ts';

export interface CardframeClient extends VaultResources {
  payments: Payments;
  webhookEndpoints: WebhookEndpoints;
  proxy: OutboundProxy;
  receipts: Receipts;
}

/** A client for the merchant's server. It makes no request until it is used. */
export function Cardframe(options: ClientOptions): CardframeClient {
  const transport = new Transport(checkOptions(options));
  const vault = vaultResources(transport);
  return {
    ...vault,
    payments: payments(transport),
    webhookEndpoints: webhookEndpoints(transport),
    proxy: outboundProxy(transport),
    receipts: receipts(transport, vault.merchant.get),
  };
}
