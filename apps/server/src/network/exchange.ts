import { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import type { Socket } from 'node:net';
import { SECOND } from '../time.ts';
import { codeOf, NetworkError } from './network-error.ts';

export interface OutgoingRequest {
  method: string;
  host: string;
  /** With the query. It is sent as it is. */
  path: string;
  headers: OutgoingHttpHeaders;
  body?: Buffer;
}

export interface ReceivedReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface ExchangeLimits {
  /** For the whole exchange, however steadily the reply trickles. */
  timeoutMs: number;
  /** Without it the body is not read. */
  maxReplyBytes?: number;
}

/** One request and its reply, on a socket from `connect`, which it closes. A redirect is a reply like any other. */
export async function exchange(
  socket: Socket,
  outgoing: OutgoingRequest,
  { timeoutMs, maxReplyBytes }: ExchangeLimits,
): Promise<ReceivedReply> {
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const reply = await send(socket, outgoing, signal);
    const body = maxReplyBytes === undefined ? Buffer.alloc(0) : await readBody(reply, maxReplyBytes);
    // A body that only the closing of the connection ends looks whole when the time limit closed it.
    signal.throwIfAborted();
    return { status: reply.statusCode!, headers: reply.headers, body };
  } catch (error) {
    if (error instanceof NetworkError) throw error;
    throw signal.aborted
      ? new NetworkError('timeout', `No whole reply came within ${timeoutMs / SECOND} s.`)
      : new NetworkError('broken', `The connection ended without a valid reply${codeOf(error)}.`);
  } finally {
    socket.destroy();
  }
}

function send(socket: Socket, outgoing: OutgoingRequest, signal: AbortSignal): Promise<IncomingMessage> {
  const { method, host, path, body } = outgoing;
  const headers = { host, ...outgoing.headers, ...(body && { 'content-length': body.length }) };
  return new Promise((resolve, reject) => {
    if (socket.destroyed) throw socket.errored ?? new Error('closed');
    request({ method, path, headers, signal, createConnection: () => socket }, resolve)
      .on('error', reject)
      .on('close', () => reject(new Error('closed')))
      .end(body);
  });
}

async function readBody(reply: IncomingMessage, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of reply as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) throw new NetworkError('too_large', `The reply is larger than ${limit} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
