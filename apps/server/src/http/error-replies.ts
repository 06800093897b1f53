import type { Socket } from 'node:net';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { StoreUnavailableError } from '../store/unavailable.ts';
import { ApiError } from './api-error.ts';

/** Fastify's own messages can quote the request, so none is passed on. */
export function toApiError(error: unknown, request: FastifyRequest): ApiError {
  if (error instanceof ApiError) return error;
  if (error instanceof StoreUnavailableError)
    return new ApiError('service_unavailable', { headers: { 'retry-after': '1' } });
  const { code, statusCode = 500 } = error as FastifyError;
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return new ApiError('body_too_large', {
      message: `The body is larger than ${request.routeOptions.bodyLimit} bytes.`,
    });
  }
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') return new ApiError('unsupported_media_type');
  if (code === 'FST_ERR_CTP_INVALID_JSON_BODY') return new ApiError('invalid_json');
  if (code === 'FST_ERR_CTP_INVALID_CONTENT_LENGTH') {
    return new ApiError('invalid_request', {
      message: 'The body is not UTF-8, or not as long as Content-Length says.',
    });
  }
  if (code === 'FST_ERR_BAD_URL')
    return new ApiError('invalid_request', { message: 'The path has a broken percent-escape.' });
  if (code === 'FST_ERR_MAX_PARAM_LENGTH') return new ApiError('not_found');
  // Another library's error may carry the status of some other server's reply.
  const clientFault = statusCode < 500 && (code?.startsWith('FST_') || code === 'ECONNRESET');
  return new ApiError(clientFault ? 'invalid_request' : 'internal_error');
}

export function replyWithError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const apiError = toApiError(error, request);
  if (apiError !== error && apiError.status >= 500) request.log.error({ err: error }, 'request failed');
  const { body } = apiError;
  request.errorCode = apiError.code;
  request.failedForNow = body.error.retryable;
  void reply
    .status(apiError.status)
    .headers({ ...apiError.headers, 'cache-control': 'no-store' })
    .removeHeader('content-encoding')
    .type('application/json; charset=utf-8')
    .send(JSON.stringify(body));
}

/** For bytes that never became a request. */
export function replyToBrokenHttp(error: Error & { code?: string }, socket: Socket): void {
  if (socket.writable && error.code !== 'ECONNRESET') {
    const message =
      error.code === 'HPE_HEADER_OVERFLOW'
        ? 'The headers are too large.'
        : 'The request is not complete, valid HTTP.';
    const body = JSON.stringify(new ApiError('invalid_request', { message }).body);
    socket.write(
      `HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    );
  }
  socket.destroy();
}
