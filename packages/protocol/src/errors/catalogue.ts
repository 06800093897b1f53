import { browserErrors } from './browser.ts';
import { paymentErrors } from './payment.ts';
import { proxyErrors } from './proxy.ts';
import { requestErrors } from './request.ts';
import { vaultErrors } from './vault.ts';

/** Every error that Cardframe raises, in the browser or over HTTP. */
export const errorCatalogue = {
  ...browserErrors,
  ...requestErrors,
  ...vaultErrors,
  ...paymentErrors,
  ...proxyErrors,
};

export type ErrorCode = keyof typeof errorCatalogue;

/** The codes that the service can answer with. */
export type HttpErrorCode = {
  [Code in ErrorCode]: (typeof errorCatalogue)[Code] extends { status: number } ? Code : never;
}[ErrorCode];
