import type { Style } from '@cardframe/protocol/frames/style';

/** Replacements for the built-in wording. Labels and placeholders go by field type, errors by code. */
export interface Strings {
  /** An iframe's title. `{label}` stands for the field's label. */
  title?: string;
  labels?: Record<string, string>;
  placeholders?: Record<string, string>;
  errors?: Record<string, string>;
}

export interface FormOptions {
  /** A language tag. Default: the page's. */
  locale?: string;
  style?: Style;
  strings?: Strings;
  /** The brands that the form takes. Default: all. */
  brands?: readonly string[];
  /** Which network a co-badged card starts with: the first of these that it has. */
  preferredNetworks?: readonly string[];
  /** From `POST /v1/sessions`. */
  session?: string;
  /** A saved card, for a form that asks only for its security code. */
  paymentMethod?: string;
  /** Milliseconds to wait for a frame (default 10,000) and for a token (default 30,000). */
  timeout?: number;
}

/** What `field.update()` can change. */
export interface FieldOptions {
  placeholder?: string;
  /** The name that screen readers give the input. Make it the text of your visible label. */
  label?: string;
  /** Added to the form's style. */
  style?: Style;
  /** Between a card number's groups: up to three characters, no letters or digits. */
  separator?: string;
  /** Shows dots instead of what is typed. */
  mask?: boolean;
  /** Shows at most the last four characters while the field has no focus. */
  maskOnBlur?: boolean;
  disabled?: boolean;
  autofocus?: boolean;
  /** Moves the focus to the next field once this one is full. */
  autoAdvance?: boolean;
  /** `false` asks the browser not to fill the field. */
  autocomplete?: boolean;
  /** Shows the card's brand inside `number` or `card`. */
  icon?: boolean;
  /** Makes `expiryMonth` or `expiryYear` a drop-down. */
  dropDown?: boolean;
  /** Lets `name` or `postalCode` stay empty. */
  optional?: boolean;
  /** Makes `number` or `card` take a card reader's track and no typing. */
  swipeOnly?: boolean;
}

/** The rules of a `secret` field. They are fixed when it is created, so that a page cannot probe the value. */
export interface SecretOptions {
  minLength?: number;
  maxLength?: number;
  /** A regular expression, without look-around or back-references, that the whole value must match. */
  pattern?: string;
}

/** What the merchant's own inputs add to a token. A hosted field's value takes precedence. */
export interface TokenizeExtra {
  name?: string;
  postalCode?: string;
  holderType?: 'individual' | 'company';
  accountType?: 'checking' | 'savings';
  /** The text of the debit authorisation that the shopper was shown and accepted. */
  consent?: string;
}
