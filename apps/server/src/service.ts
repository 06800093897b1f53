import type { Logger } from 'pino';
import type { ServiceConfig } from './config.ts';
import { type Keyring, openKeyring } from './crypto/keyring.ts';
import { type Caller, callerFinder } from './merchants/callers.ts';
import { migrate } from './store/migrate.ts';
import { openStore, type Store } from './store/store.ts';

/** What every route, job and command works with. All state is in the store. */
export interface Service {
  config: ServiceConfig;
  store: Store;
  keyring: Keyring;
  log: Logger;
  /** Epoch milliseconds. The only clock, so that tests can move it. */
  now(): number;
  /** Who holds this API key, as of this call. Not for use inside a transaction. */
  findCaller(apiKey: string): Promise<Caller | undefined>;
}

/** Opens the store, brings it up to date and proves the master key. Close it with `service.store.close()`. */
export async function openService(
  config: ServiceConfig,
  log: Logger,
  now: () => number = Date.now,
): Promise<Service> {
  const store = await openStore(config.database);
  try {
    await migrate(store);
    const keyring = await openKeyring(store, config.masterKeys, now);
    return { config, store, keyring, log, now, findCaller: callerFinder(store.db, now) };
  } catch (error) {
    await store.close();
    throw error;
  }
}
