import { errorCatalogue, type HttpErrorCode } from '@cardframe/protocol/errors/catalogue';
import type { ErrorBody } from '@cardframe/protocol/http/common';
import { redact } from '../logging/redact.ts';

export interface ApiErrorDetails {
  /** More exact than the catalogue's. It must not quote the request's values. */
  message?: string;
  field?: string;
  headers?: Record<string, string>;
}

/** Throw it anywhere under a route to answer in the one error shape. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly code: HttpErrorCode;
  readonly status: number;
  readonly field: string | undefined;
  readonly headers: Record<string, string>;

  constructor(code: HttpErrorCode, { message, field, headers = {} }: ApiErrorDetails = {}) {
    super(redact(message ?? errorCatalogue[code].message));
    this.code = code;
    this.status = errorCatalogue[code].status;
    this.field = field;
    this.headers = headers;
  }

  get body(): ErrorBody {
    const { code, message, field } = this;
    return { error: { code, message, retryable: errorCatalogue[code].retryable, field } };
  }
}

/** Also the answer for another merchant's object, or one of the other mode. */
export function notFound(what: string, field?: string): ApiError {
  return new ApiError('not_found', { message: `There is no such ${what} for this key.`, field });
}
