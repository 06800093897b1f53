import type { ErrorGroup } from './definition.ts';

/** Errors that the script raises in the merchant's page. */
export const browserErrors = {
  invalid_option: {
    fault: 'merchant',
    retryable: false,
    message: 'An option, field type or event name is unknown, or has a wrong value. The message names it.',
  },
  invalid_container: {
    fault: 'merchant',
    retryable: false,
    message: 'The container to mount in is missing, or cannot hold a frame.',
  },
  invalid_origin: {
    fault: 'merchant',
    retryable: false,
    message: "The service's origin is missing or is the page's own, or the page is not served over HTTP(S).",
  },
  not_mounted: {
    fault: 'merchant',
    retryable: false,
    message: 'The form has no field, or one of its fields is not on the page.',
  },
  destroyed: { fault: 'merchant', retryable: false, message: 'The form or field has been destroyed.' },
  invalid_fields: {
    fault: 'shopper',
    retryable: false,
    message: 'Some fields are not valid. "fields" holds the error of each, by field type.',
  },
  callback_failed: {
    fault: 'merchant',
    retryable: false,
    message: "The checkout's onToken threw, or gave back something else than a payment's status.",
  },
  frame_load_failed: {
    fault: 'network',
    retryable: true,
    message: 'A frame was blocked, or something other than the service answered. Call mount() again.',
  },
  timeout: {
    fault: 'network',
    retryable: true,
    message: 'A frame did not load, or a token did not come, in time.',
  },
  network_error: {
    fault: 'network',
    retryable: true,
    message: 'The service could not be reached. What was typed is kept.',
  },
} as const satisfies ErrorGroup;
