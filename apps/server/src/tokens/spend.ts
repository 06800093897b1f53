import type { Billing } from '@cardframe/protocol/http/payments';
import { audit } from '../audit/log.ts';
import { unseal } from '../crypto/sealing.ts';
import { ApiError } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import type { Instrument } from '../vault/instrument.ts';
import { openPaymentMethod, type PaymentMethodRow } from '../vault/payment-methods.ts';
import {
  type BrowserInfo,
  factsOf,
  getToken,
  openSecurityCode,
  type TokenPayload,
  tokenStatus,
} from './token.ts';

export interface SpentToken {
  /** With its security code, which from now on exists nowhere else. */
  instrument: Instrument;
  browser?: BrowserInfo;
  billing?: Billing;
  /** For a security code's token: the saved card, which is also the `instrument`. */
  paymentMethod?: PaymentMethodRow;
}

/**
 * Opens a token and erases its content, once only. If the transaction rolls back, the token is still good.
 * `purpose` goes to the audit log. A payment passes its `price`, which the token's session may have fixed.
 */
export async function spendToken(
  service: Service,
  trx: Trx,
  scope: Scope,
  token: string,
  purpose: string,
  price?: { amount: number; currency: string },
): Promise<SpentToken> {
  const { row, secret } = await getToken(service, trx, scope, token);
  const status = tokenStatus(row, service.now());
  if (status !== 'active') throw new ApiError(`token_${status}`, { field: 'token' });
  if (price && row.amount !== null && (row.amount !== price.amount || row.currency !== price.currency)) {
    throw new ApiError('amount_mismatch', { field: row.amount === price.amount ? 'currency' : 'amount' });
  }

  const payload = await unseal<TokenPayload>(service.keyring, trx, 'tokens', {
    ...row,
    keyId: row.keyId!,
    sealed: row.sealed!,
  });
  await trx
    .updateTable('tokens')
    .set({ usedAt: service.now(), keyId: null, sealed: null })
    .where('id', '=', row.id)
    .execute();
  audit(service, trx, {
    actor: scope.actor,
    action: 'token.decrypt',
    merchantId: scope.merchant.id,
    subject: row.id,
    detail: { purpose },
  });

  const opened = payload.instrument
    ? { instrument: payload.instrument }
    : await openPaymentMethod(service, trx, scope, factsOf(row).paymentMethod!, purpose);
  if (opened.instrument.type === 'card' && payload.cvv)
    opened.instrument.card.cvv = openSecurityCode(row.id, secret, payload.cvv);
  return { ...opened, browser: payload.browser, billing: payload.billing };
}
