export type {
  FieldOptions,
  FieldType,
  FormOptions,
  SecretOptions,
  Strings,
  Style,
  StyleProperties,
  TokenizeExtra,
} from '@cardframe/field-options';
export type { FieldError, FieldState } from '@cardframe/protocol/frames/to-page';
export { Cardframe, type CardframeOptions } from './cardframe.ts';
export type { DirectTokenization } from './direct.ts';
export { CardframeError } from './error.ts';
export type { CreateFieldOptions, Field, FieldEvents, Form, FormEvents, FormState } from './fields/types.ts';
export type { Token, TokenBankAccount, TokenCard } from './token.ts';
