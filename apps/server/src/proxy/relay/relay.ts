import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { audit } from '../../audit/log.ts';
import { ApiError } from '../../http/api-error.ts';
import type { Scope } from '../../merchants/callers.ts';
import { reachOf } from '../../network/address-guard.ts';
import { connect } from '../../network/connect.ts';
import { exchange } from '../../network/exchange.ts';
import { NetworkError } from '../../network/network-error.ts';
import type { Service } from '../../service.ts';
import type { Trx } from '../../store/tables.ts';
import { SECOND } from '../../time.ts';
import { MAX_REPLY_BYTES, MAX_REQUEST_BYTES } from '../limits.ts';
import type { Route } from '../routes/route.ts';
import { unreadable } from '../text/text-body.ts';
import { decompress } from './compression.ts';
import { type Headers, replyHeaders } from './headers.ts';
import { addUpstreamTime, markAsUpstream, TRACE_HEADER } from './marks.ts';

export interface Message {
  headers: Headers;
  body: Buffer;
}

export interface UpstreamReply extends Message {
  status: number;
}

/** What the vault's part of a request leads to. */
export interface Prepared extends Message {
  path: string;
  /** The vault's objects that were read or made, for the audit log. */
  ids: string[];
  /** Gives the reply to pass on. */
  finish(reply: UpstreamReply): UpstreamReply | Promise<UpstreamReply>;
}

/** Checks the request without changing anything, and gives the work to do in the vault. */
export type Plan = (body: Buffer) => (trx: Trx) => Promise<Prepared>;

export interface Passage {
  service: Service;
  scope: Scope;
  route: Route;
  request: FastifyRequest;
  reply: FastifyReply;
}

const MAY_HAVE_ARRIVED = 'The request may have been carried out: find out before sending it again.';

function toApiError({ failure, message }: NetworkError): ApiError {
  if (failure === 'forbidden' || failure === 'unreachable') {
    const code = failure === 'forbidden' ? 'destination_forbidden' : 'upstream_unreachable';
    return new ApiError(code, { message: `${message} Nothing was sent, and no token was spent.` });
  }
  const code = failure === 'timeout' ? 'upstream_timeout' : 'upstream_failed';
  return new ApiError(code, { message: `${message} ${MAY_HAVE_ARRIVED}` });
}

/** Takes one request through a route, in either direction, and answers it. */
export async function relay(passage: Passage, plan: Plan): Promise<FastifyReply> {
  let answer: UpstreamReply;
  try {
    answer = await forward(passage, plan);
  } catch (thrown) {
    const error = thrown instanceof NetworkError ? toApiError(thrown) : thrown;
    await recordResult(passage, { error: error instanceof ApiError ? error.code : 'internal_error' });
    throw error;
  }
  await recordResult(passage, { status: answer.status });
  markAsUpstream(passage.reply, answer.status);
  return passage.reply.status(answer.status).headers(answer.headers).send(answer.body);
}

async function forward(passage: Passage, plan: Plan): Promise<UpstreamReply> {
  const { service, scope, route, request, reply } = passage;
  const url = new URL(route.url);
  const work = plan(await readBody(request));

  // Connecting comes first, so that a server that is down costs no token and leaves nothing in the vault.
  const socket = await addUpstreamTime(reply, connect(url, reachOf(service.config, scope.mode)));
  try {
    const prepared = await service.store.transaction(async (trx) => {
      const done = await work(trx);
      record(passage, trx, `proxy.${route.direction}`, {
        method: request.method,
        host: url.host,
        ids: done.ids,
      });
      return done;
    });
    const answer = await addUpstreamTime(reply, send(passage, socket, prepared));
    try {
      return await prepared.finish(answer);
    } catch (error) {
      // Whatever went wrong, the sender must not be told that it is safe to try again.
      request.log.error({ err: error }, 'a proxied reply could not be passed on');
      throw new ApiError('upstream_failed');
    }
  } finally {
    socket.destroy();
  }
}

async function readBody({ body, headers }: FastifyRequest): Promise<Buffer> {
  if (!body && (headers['transfer-encoding'] || Number(headers['content-length']) > 0))
    throw unreadable('A GET or HEAD request cannot have a body.');
  const bytes = (body as Buffer | undefined) ?? Buffer.alloc(0);
  return decompress(bytes, headers['content-encoding'], MAX_REQUEST_BYTES, (cause) =>
    unreadable(`The body ${cause}.`),
  );
}

async function send({ route, request }: Passage, socket: Socket, prepared: Prepared): Promise<UpstreamReply> {
  const { method } = request;
  const { status, headers, body } = await exchange(
    socket,
    {
      method,
      host: new URL(route.url).host,
      path: prepared.path,
      headers: {
        ...prepared.headers,
        ...route.headers,
        'accept-encoding': 'identity',
        [TRACE_HEADER]: request.id,
      },
      body: prepared.body.length > 0 ? prepared.body : undefined,
    },
    { timeoutMs: route.timeoutSeconds * SECOND, maxReplyBytes: MAX_REPLY_BYTES },
  );
  const fail = (cause: string): Error => new NetworkError('broken', `The reply ${cause}.`);
  if (status < 200 || status > 599) throw fail('has a status that HTTP does not know');
  return {
    status,
    headers: replyHeaders(headers),
    body: await decompress(body, headers['content-encoding'], MAX_REPLY_BYTES, fail),
  };
}

function record({ service, scope, route, request }: Passage, trx: Trx, action: string, detail: object): void {
  audit(service, trx, {
    actor: scope.actor,
    action,
    merchantId: scope.merchant.id,
    subject: route.id,
    detail: { route: route.name, trace: request.id, ...detail },
  });
}

/** The reply may be the only word of a payment, so it is passed on even if this entry cannot be written. */
async function recordResult(passage: Passage, result: object): Promise<void> {
  await passage.service.store
    .transaction(async (trx) => record(passage, trx, 'proxy.result', result))
    .catch((error: unknown) =>
      passage.request.log.error({ err: error }, "a proxied request's result was not audited"),
    );
}
