import type { ErrorGroup } from './definition.ts';

/** Errors that any route can answer with. */
export const requestErrors = {
  invalid_json: { status: 400, fault: 'merchant', retryable: false, message: 'The body is not valid JSON.' },
  invalid_request: { status: 400, fault: 'merchant', retryable: false, message: 'The request is not valid.' },
  invalid_key: {
    status: 401,
    fault: 'merchant',
    retryable: false,
    message: 'The API key is missing, unknown or revoked. Send it as "Authorization: Bearer <key>".',
  },
  wrong_key_type: {
    status: 403,
    fault: 'merchant',
    retryable: false,
    message: 'This route takes the other kind of API key.',
  },
  not_found: {
    status: 404,
    fault: 'merchant',
    retryable: false,
    message: 'There is no such route or object.',
  },
  idempotency_key_reused: {
    status: 409,
    fault: 'merchant',
    retryable: false,
    message: 'This Idempotency-Key was already used for a different request.',
  },
  idempotency_in_progress: {
    status: 409,
    fault: 'merchant',
    retryable: true,
    message: 'A request with this Idempotency-Key is still running. Try again shortly.',
  },
  body_too_large: {
    status: 413,
    fault: 'merchant',
    retryable: false,
    message: 'The body is larger than this route allows.',
  },
  unsupported_media_type: {
    status: 415,
    fault: 'merchant',
    retryable: false,
    message: 'Send the body with "Content-Type: application/json".',
  },
  rate_limited: {
    status: 429,
    fault: 'merchant',
    retryable: true,
    message: 'Too many requests. Wait for the seconds given in Retry-After.',
  },
  internal_error: {
    status: 500,
    fault: 'operator',
    retryable: true,
    message: 'The service failed. Its log has the cause, under the X-Request-Id of this reply.',
  },
  service_unavailable: {
    status: 503,
    fault: 'operator',
    retryable: true,
    message: 'The service cannot use its database right now. Try again with the same Idempotency-Key.',
  },
} as const satisfies ErrorGroup;
