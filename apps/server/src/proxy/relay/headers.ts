import type { IncomingHttpHeaders } from 'node:http';

export type Headers = Record<string, string | string[]>;

const anyOf = (...names: string[]): RegExp => new RegExp(`^(${names.join('|')})$`);

/** About one connection, or about bytes that the proxy changes. */
const TRANSPORT = anyOf(
  'host|connection|keep-alive|te|trailer|transfer-encoding|upgrade|expect|http2-settings|proxy-.*',
  'content-length|content-encoding|accept-encoding|content-md5|(content-|repr-)?digest|cardframe-.*',
);

const NOT_IN_REQUESTS = anyOf(
  // Some servers let these choose the host or path.
  'forwarded|x-forwarded-.*|x-real-ip|x-host|x-http-host-override|x-original-(url|uri|host)|x-rewrite-url',
  // A reply in pieces, or in an encoding of the sender's choice, could not be masked.
  'range|if-range|accept-charset',
  'cookie',
);

/** These would act on the service's origin, or on a web server in front of it. */
const NOT_IN_REPLIES = anyOf(
  'set-cookie2?|clear-site-data|strict-transport-security|alt-svc|refresh|service-worker-allowed|set-login',
  'access-control-.*|cross-origin-.*|content-security-policy.*|nel|report-to|reporting-endpoints|accept-ch',
  'x-accel-.*|x-sendfile|x-lighttpd-.*|(.*-)?cache-control|surrogate-control|expires|x-content-type-options',
);

/** On every reply of the proxy, so that a browser that is led to one shows and runs nothing of it. */
export const INERT_HEADERS = {
  'content-security-policy': "sandbox; default-src 'none'; frame-ancestors 'none'",
  'content-disposition': 'attachment',
  'cross-origin-resource-policy': 'same-origin',
};

export function isTransportHeader(name: string): boolean {
  return TRANSPORT.test(name);
}

export function fitsHeader(value: string): boolean {
  return /^[\t -~]*$/.test(value);
}

function without(headers: IncomingHttpHeaders, unwanted: RegExp): Headers {
  const hopByHop = new Set(headers.connection?.toLowerCase().split(/\s*,\s*/));
  // CGI servers read "_" as "-".
  const passes = (name: string): boolean =>
    !TRANSPORT.test(name) && !unwanted.test(name) && !hopByHop.has(name);
  return Object.fromEntries(
    Object.entries(headers).filter(([name]) => passes(name.replaceAll('_', '-'))),
  ) as Headers;
}

export function requestHeaders(headers: IncomingHttpHeaders): Headers {
  return without(headers, NOT_IN_REQUESTS);
}

export function replyHeaders(headers: IncomingHttpHeaders): Headers {
  const { 'x-request-id': theirs, ...rest } = without(headers, NOT_IN_REPLIES);
  return theirs ? { ...rest, 'cardframe-upstream-request-id': theirs } : rest;
}

export function mapValues(headers: Headers, change: (value: string, name: string) => string): Headers {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map((one) => change(one, name)) : change(value, name),
    ]),
  );
}
