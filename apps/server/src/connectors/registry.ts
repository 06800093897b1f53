import type { Mode } from '@cardframe/protocol/http/common';
import { ApiError } from '../http/api-error.ts';
import type { Merchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import { findAccount, openAccount } from './accounts/accounts.ts';
import type { Connector } from './connector.ts';
import { PROCESSORS } from './processors.ts';
import { TEST_BANK, testBankConnector } from './test-bank/connector.ts';

/**
 * The processor for a new payment, or with `name`, the one that an existing payment was made with.
 * Throws `no_connector`. Not for use inside a transaction.
 */
export async function connectorFor(
  service: Service,
  merchant: Merchant,
  mode: Mode,
  name?: string,
): Promise<Connector> {
  const row = name === TEST_BANK ? undefined : await findAccount(service.store.db, { merchant, mode }, name);
  if (row) {
    const { connect } = await PROCESSORS[row.processor].load();
    const log = service.log.child({ merchant: merchant.id, connector: row.name });
    return connect(await openAccount(service, row), { log, now: service.now });
  }
  if (name !== undefined && name !== TEST_BANK)
    throw new ApiError('no_connector', {
      message: `The operator has removed "${name}", the account that made this payment.`,
    });
  const { testBankUrl } = service.config;
  if (mode === 'test' && testBankUrl) return testBankConnector(testBankUrl, merchant.name);
  throw new ApiError('no_connector');
}
