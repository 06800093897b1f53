import type { Mode } from '@cardframe/protocol/http/common';
import { ApiError } from '../http/api-error.ts';
import type { Merchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import type { Connector } from './connector.ts';

/**
 * The processor for a new payment, or with `name`, the one that an existing payment was made with.
 * Throws `no_connector`. Not for use inside a transaction.
 */
export async function connectorFor(
  _service: Service,
  _merchant: Merchant,
  _mode: Mode,
  _name?: string,
): Promise<Connector> {
  throw new ApiError('no_connector');
}
