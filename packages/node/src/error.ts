import type { HttpErrorCode } from '@cardframe/protocol/errors/catalogue';

/** The service's codes, and those that the client raises by itself. */
export type ErrorCode =
  | HttpErrorCode
  | 'invalid_options'
  | 'network_error'
  | 'timeout'
  | 'unexpected_reply'
  | 'invalid_receipt'
  | 'invalid_webhook';

interface Details {
  retryable?: boolean;
  field?: string;
  status?: number;
  requestId?: string;
  retryAfter?: number;
  cause?: unknown;
}

export class CardframeError extends Error {
  override readonly name = 'CardframeError';
  readonly code: ErrorCode;
  /** Whether the same call may succeed later, unchanged. */
  readonly retryable: boolean;
  /** The property of the request that is at fault. */
  readonly field: string | undefined;
  /** The HTTP status, if the service answered. */
  readonly status: number | undefined;
  /** Finds the request in the service's log. */
  readonly requestId: string | undefined;
  /** The seconds that the service asked you to wait. */
  readonly retryAfter: number | undefined;
  /** Of a POST. Not enumerable, so that logging the error does not log it: it opens the kept reply. */
  declare readonly idempotencyKey: string | undefined;

  constructor(code: ErrorCode, message: string, details: Details = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.retryable = details.retryable ?? false;
    this.field = details.field;
    this.status = details.status;
    this.requestId = details.requestId;
    this.retryAfter = details.retryAfter;
  }
}
