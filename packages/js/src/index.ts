export type { FieldOptions, FormOptions, SecretOptions, Strings, TokenizeExtra } from './fields/options.ts';
export type { FieldType } from './fields/field-types.ts';
export type { Style, StyleProperties } from '@cardframe/protocol/frames/style';
export type { FieldError, FieldState } from '@cardframe/protocol/frames/to-page';
export type { Action, AuthenticateOptions, AuthenticationResult } from './authenticate.ts';
export { Cardframe, type CardframeOptions } from './cardframe.ts';
export type {
  Checkout,
  CheckoutChanges,
  CheckoutOptions,
  CheckoutOutcome,
  CheckoutTheme,
} from './checkout-types.ts';
export type { DirectTokenization } from './direct.ts';
export { CardframeError } from './error.ts';
export type { CreateFieldOptions, Field, FieldEvents, Form, FormEvents, FormState } from './fields/types.ts';
export type { Token, TokenBankAccount, TokenCard } from '@cardframe/protocol/frames/token';
export { FIELD_EVENTS, followOptions, FORM_EVENTS, park } from './bindings.ts';
