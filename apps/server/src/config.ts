import type { MasterKeys } from './crypto/master-keys.ts';
import type { DatabaseLocation } from './store/store.ts';

export interface ServiceConfig {
  /** Where browsers reach the service. With a port picked by the system it is known only once listening. */
  origin: string;
  database: DatabaseLocation;
  masterKeys: MasterKeys;
  /** Under `cardframe dev`: loopback is not rate limited, and may be the target of outgoing calls. */
  development: boolean;
  /** Addresses and CIDR ranges whose X-Forwarded-For is believed. */
  trustedProxies: string[];
  /** Where test keys pay, unless the merchant has a connector. */
  testBankUrl?: string;
  /** Waits less for a processor than the 25 seconds that are also the most. */
  processorTimeoutMs?: number;
}
