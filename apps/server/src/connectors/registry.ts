import type { Mode } from '@cardframe/protocol/http/common';
import { ApiError } from '../http/api-error.ts';
import type { Merchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import type { Connector } from './connector.ts';
import { TEST_BANK, testBankConnector } from './test-bank/connector.ts';

/**
 * The processor for a new payment, or with `name`, the one that an existing payment was made with.
 * Throws `no_connector`. Not for use inside a transaction.
 */
export async function connectorFor(
  service: Service,
  merchant: Merchant,
  mode: Mode,
  name = TEST_BANK,
): Promise<Connector> {
  const { testBankUrl } = service.config;
  if (mode === 'test' && name === TEST_BANK && testBankUrl)
    return testBankConnector(testBankUrl, merchant.name);
  throw new ApiError('no_connector');
}
