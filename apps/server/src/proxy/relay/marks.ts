import type { ErrorBody } from '@cardframe/protocol/http/common';
import type { FastifyReply } from 'fastify';
import type { App } from '../../http/types.ts';
import { INERT_HEADERS } from './headers.ts';

export const TRACE_HEADER = 'cardframe-trace-id';
const STATUS_HEADER = 'cardframe-upstream-status';

const upstreamTimes = new WeakMap<FastifyReply, number>();

/** Counts the wait for `pending` as time spent upstream. */
export function addUpstreamTime<Result>(reply: FastifyReply, pending: Promise<Result>): Promise<Result> {
  const start = performance.now();
  return pending.finally(() =>
    upstreamTimes.set(reply, (upstreamTimes.get(reply) ?? 0) + performance.now() - start),
  );
}

function addTraceAndTimes(reply: FastifyReply): void {
  const upstream = upstreamTimes.get(reply) ?? 0;
  void reply.headers({
    [TRACE_HEADER]: reply.request.id,
    'cardframe-vault-ms': Math.max(0, reply.elapsedTime - upstream).toFixed(1),
    'cardframe-upstream-ms': upstream.toFixed(1),
  });
}

/** Call it before sending, so that the reply kept for an idempotent retry has the marks too. */
export function markAsUpstream(reply: FastifyReply, status: number): void {
  addTraceAndTimes(reply.header(STATUS_HEADER, status));
}

/** Any reply in this scope that is not the upstream's is an error of the proxy's own, whichever hook raised it. */
export function markReplies(app: App): void {
  app.addHook('onSend', (_request, reply, payload, done) => {
    void reply.headers(INERT_HEADERS);
    if (!reply.hasHeader(STATUS_HEADER)) {
      addTraceAndTimes(
        reply.header('cardframe-proxy-error', (JSON.parse(String(payload)) as ErrorBody).error.code),
      );
    }
    done();
  });
}
