import type { ErrorGroup } from './definition.ts';

/** Errors about tokens, sessions and what is saved in the vault. */
export const vaultErrors = {
  invalid_card: {
    status: 422,
    fault: 'shopper',
    retryable: false,
    message: 'The card is not valid; "field" says which part.',
  },
  invalid_bank_account: {
    status: 422,
    fault: 'shopper',
    retryable: false,
    message: 'The bank account is not valid; "field" says which part.',
  },
  direct_tokenization_disabled: {
    status: 403,
    fault: 'operator',
    retryable: false,
    message:
      'This merchant may tokenize only from the hosted fields. The operator can turn on directTokenization.',
  },
  origin_not_allowed: {
    status: 403,
    fault: 'operator',
    retryable: false,
    message: "The page's origin is not among the merchant's allowed origins.",
  },
  token_used: {
    status: 409,
    fault: 'merchant',
    retryable: false,
    message: 'This token has been spent. Tokenize again, or save the card to use it more than once.',
  },
  token_expired: {
    status: 410,
    fault: 'merchant',
    retryable: false,
    message: 'This token is more than 15 minutes old. Tokenize again.',
  },
  wrong_token_type: {
    status: 422,
    fault: 'merchant',
    retryable: false,
    message: 'This kind of token cannot be used here.',
  },
  amount_mismatch: {
    status: 422,
    fault: 'merchant',
    retryable: false,
    message: "The token's session is bound to another amount or currency.",
  },
  session_required: {
    status: 403,
    fault: 'merchant',
    retryable: false,
    message: 'This merchant requires a session. Create one with POST /v1/sessions and pass it to the form.',
  },
  session_expired: {
    status: 403,
    fault: 'merchant',
    retryable: false,
    message: 'The session has expired or is unknown. Create a new one and pass it to form.update().',
  },
  session_origin_mismatch: {
    status: 403,
    fault: 'merchant',
    retryable: false,
    message: 'The session was created for another origin than this page.',
  },
  too_many_attempts: {
    status: 403,
    fault: 'shopper',
    retryable: false,
    message: "The session's attempts are used up. Create a new one and pass it to form.update().",
  },
} as const satisfies ErrorGroup;
