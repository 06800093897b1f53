import { type PostOptions, refuse, refuseUnknown } from '../options.ts';
import { errorOf, type Reply } from '../reply.ts';
import { type Outgoing, segment, type Transport } from '../transport.ts';

/** The processor's own request, with placeholders such as `{{tok_....card.number}}`. */
export interface ProxyRequest {
  /** Default: POST. */
  method?: 'GET' | 'HEAD' | 'OPTIONS' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Added to the route's URL, with any query. */
  path?: string;
  /** An `Authorization` here is the processor's. */
  headers?: Headers | Record<string, string>;
  /** URLSearchParams go as a form, and any other object as JSON. Text and bytes need a `Content-Type`. */
  body?: string | Uint8Array | URLSearchParams | object;
}

export interface OutboundProxy {
  /** Resolves to the processor's reply, whatever its status. Rejects if the proxy itself failed. */
  send(route: string, request?: ProxyRequest, options?: PostOptions): Promise<Response>;
}

const BODILESS_STATUSES = [204, 205, 304];

function pathUnder(route: string, path: string): string {
  const base = `/v1/proxy/${segment(route)}`;
  // fetch would resolve "..", and the request would go to another route with the secret key.
  const { pathname, search } = new URL(base + (/^([/?]|$)/.test(path) ? path : `/${path}`), 'http://service');
  if (!`${pathname}/`.startsWith(`${base}/`)) refuse('"path" must stay under the route\'s own URL.');
  return pathname + search;
}

function encode(body: ProxyRequest['body']): { body: Outgoing['body']; type?: string } {
  if (body === undefined || typeof body === 'string') return { body };
  if (body instanceof Uint8Array) return { body: new Uint8Array(body) };
  return body instanceof URLSearchParams
    ? { body: String(body), type: 'application/x-www-form-urlencoded' }
    : { body: JSON.stringify(body), type: 'application/json' };
}

function responseOf(reply: Reply): Response {
  const { status, headers, body } = reply;
  if (!headers.has('cardframe-upstream-status') || headers.has('cardframe-proxy-error')) throw errorOf(reply);
  return new Response(BODILESS_STATUSES.includes(status) ? null : new Uint8Array(body), { status, headers });
}

export function outboundProxy(transport: Transport): OutboundProxy {
  return {
    async send(route, { method = 'POST', path = '', headers: given, body: content, ...rest } = {}, options) {
      refuseUnknown(rest, 'method, path, headers and body');
      if (['GET', 'HEAD'].includes(method) && content !== undefined)
        refuse(`A ${method} cannot have a body.`);
      const headers = new Headers(given);
      const { body, type } = encode(content);
      if (type && !headers.has('content-type')) headers.set('content-type', type);
      const authorization = headers.get('authorization');
      if (authorization) headers.set('cardframe-forward-authorization', authorization);
      return transport.send({ method, path: pathUnder(route, path), headers, body }, responseOf, {
        idempotencyKey: headers.get('idempotency-key') ?? undefined,
        // Only a POST is kept from reaching the processor twice.
        ...(method !== 'POST' && { retries: 0 }),
        ...options,
      });
    },
  };
}
