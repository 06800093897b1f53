import type { ErrorBody } from '@cardframe/protocol/http/common';
import { CardframeError, type ErrorCode } from './error.ts';
import { parseRetryAfter } from './retry.ts';

/** A reply that has been read to its end. */
export interface Reply {
  status: number;
  headers: Headers;
  body: Buffer;
}

function parseObject(body: Buffer): object | undefined {
  try {
    const value: unknown = JSON.parse(body.toString());
    return value && typeof value === 'object' ? value : undefined;
  } catch {
    return undefined;
  }
}

export function errorOf({ status, headers, body }: Reply): CardframeError {
  const details = {
    status,
    requestId: headers.get('x-request-id') ?? undefined,
    retryAfter: parseRetryAfter(headers.get('retry-after'), Date.now()),
  };
  const { error } = (parseObject(body) ?? {}) as Partial<ErrorBody>;
  if (typeof error?.code === 'string') {
    const { code, message, retryable, field } = error;
    return new CardframeError(code as ErrorCode, message, { ...details, retryable, field });
  }
  // Something in front of the service answered, such as a load balancer during a restart.
  return new CardframeError(
    'unexpected_reply',
    `The reply (status ${status}) is not one of the Cardframe service. Check "origin", and any proxy in between.`,
    { ...details, retryable: status >= 500 || status === 408 || status === 429 },
  );
}

export function jsonOf<Result>(reply: Reply): Result {
  const value = reply.status < 300 && parseObject(reply.body);
  if (!value) throw errorOf(reply);
  return value as Result;
}
