import type { ErrorGroup } from './definition.ts';

/** Errors about payments and 3-D Secure. A decline is not an error: it is a payment with a `failure`. */
export const paymentErrors = {
  no_connector: {
    status: 409,
    fault: 'operator',
    retryable: false,
    message: 'This merchant has no processor for this mode. The operator must set up a connector.',
  },
  invalid_signature: {
    status: 401,
    fault: 'operator',
    retryable: false,
    message: "The webhook is malformed, too old, or not signed with the connector account's webhook secret.",
  },
  unsupported_payment: {
    status: 422,
    fault: 'merchant',
    retryable: false,
    message: "The merchant's processor cannot take this payment.",
  },
  consent_required: {
    status: 422,
    fault: 'merchant',
    retryable: false,
    message: "A bank debit needs the shopper's consent. Tokenize with consent, or send mandate.text.",
  },
  invalid_payment_state: {
    status: 409,
    fault: 'merchant',
    retryable: false,
    message: "The payment's status does not allow this.",
  },
  payment_processing: {
    status: 409,
    fault: 'processor',
    retryable: true,
    message: 'The processor has yet to answer an earlier request about this payment. Try again later.',
  },
  amount_too_large: {
    status: 422,
    fault: 'merchant',
    retryable: false,
    message: 'The amount is more than is left to capture or refund.',
  },
  processor_refused: {
    status: 422,
    fault: 'processor',
    retryable: false,
    message: 'The processor refused to capture or cancel this payment.',
  },
  invalid_action: {
    status: 404,
    fault: 'merchant',
    retryable: false,
    message: "There is no such action. Pass the payment's action to authenticate() unchanged.",
  },
  return_url_required: {
    status: 422,
    fault: 'merchant',
    retryable: false,
    message: 'The redirect display needs a payment that was created with a returnUrl.',
  },
} as const satisfies ErrorGroup;
