import type { ErrorGroup } from './definition.ts';

/** The proxy's own errors. */
export const proxyErrors = {
  invalid_placeholder: {
    status: 400,
    fault: 'merchant',
    retryable: false,
    message: 'A placeholder cannot be filled. Nothing was sent, and no token was spent.',
  },
  invalid_proxy_path: {
    status: 400,
    fault: 'merchant',
    retryable: false,
    message: "The path must stay below the route's own.",
  },
  unreadable_body: {
    status: 400,
    fault: 'merchant',
    retryable: false,
    message: 'The body cannot be parsed, so it was not forwarded.',
  },
  route_forbidden: {
    status: 403,
    fault: 'merchant',
    retryable: false,
    message:
      'This inbound route needs its key, in the Cardframe-Route-Key header or the cardframe-key parameter.',
  },
  unvaulted_card: {
    status: 422,
    fault: 'operator',
    retryable: false,
    message:
      'The message holds a card number, but none in the fields that the route names. It was not forwarded.',
  },
  destination_forbidden: {
    status: 502,
    fault: 'operator',
    retryable: false,
    message: "The route's URL does not lead to a public address. Nothing was sent.",
  },
  upstream_unreachable: {
    status: 502,
    fault: 'network',
    retryable: true,
    message: "No connection to the route's URL could be made. Nothing was sent, and no token was spent.",
  },
  upstream_failed: {
    status: 502,
    fault: 'processor',
    retryable: false,
    message: 'No usable reply came. The request may have been carried out: find out before sending it again.',
  },
  upstream_timeout: {
    status: 504,
    fault: 'processor',
    retryable: false,
    message:
      'No reply came in time. The request may have been carried out: find out before sending it again.',
  },
} as const satisfies ErrorGroup;
