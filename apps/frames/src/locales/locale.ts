import type { BankErrorCode, CardErrorCode, SecretErrorCode } from '@cardframe/card';

/** The words of one frame document. */
export interface Wording<Label extends string, Code extends string> {
  /** An iframe's title. `{label}` stands for the field's label. */
  title: string;
  labels: Record<Label, string>;
  placeholders: Partial<Record<Label, string>>;
  errors: Record<Code, string>;
}

/** `network` is the chooser on a co-badged card; `swipe` is the placeholder of a swipe-only field. */
export type CardWording = Wording<
  | 'number'
  | 'expiry'
  | 'expiryMonth'
  | 'expiryYear'
  | 'cvv'
  | 'name'
  | 'postalCode'
  | 'card'
  | 'network'
  | 'swipe',
  CardErrorCode | 'invalid_name' | 'invalid_postal_code' | 'swipe_failed'
>;

export type BankWording = Wording<
  'routingNumber' | 'accountNumber' | 'accountNumberConfirmation' | 'iban' | 'name',
  BankErrorCode | 'invalid_name'
>;

export type SecretWording = Wording<'secret', SecretErrorCode>;

/** One language, grouped so that each document inlines only its own part. */
export interface Locale {
  dir: 'ltr' | 'rtl';
  card: CardWording;
  bank: BankWording;
  secret: SecretWording;
}
