import { checkOptions, type ClientOptions } from './options.ts';
import { receipts, type Receipts } from './receipts.ts';
import { vaultResources, type VaultResources } from './resources/vault.ts';
import { Transport } from './transport.ts';

export interface CardframeClient extends VaultResources {
  receipts: Receipts;
}

/** A client for the merchant's server. It makes no request until it is used. */
export function Cardframe(options: ClientOptions): CardframeClient {
  const transport = new Transport(checkOptions(options));
  const vault = vaultResources(transport);
  return {
    ...vault,
    receipts: receipts(transport, vault.merchant.get),
  };
}
