import type { FieldType } from './fields/field-types.ts';
import type { ErrorCode } from '@cardframe/protocol/errors/catalogue';
import type { Failure, FieldError } from '@cardframe/protocol/frames/to-page';

export class CardframeError extends Error {
  override name = 'CardframeError';
  declare code: ErrorCode;
  /** Whether the same call may succeed later, unchanged. */
  declare retryable: boolean;
  /** The field that the error is about, if it is about one. */
  declare field?: string;
  /** For `invalid_fields`. */
  declare fields?: Partial<Record<FieldType, FieldError>>;

  constructor(code: ErrorCode, message: string, details?: Partial<CardframeError>) {
    super(message);
    Object.assign(this, { code, retryable: false }, details);
  }
}

/** The error for what a frame or the service reported. */
export function toError({ code, message, ...details }: Failure): CardframeError {
  return new CardframeError(code as ErrorCode, message, details);
}

export function refuse(message: string, code: ErrorCode = 'invalid_option'): never {
  throw new CardframeError(code, message);
}
