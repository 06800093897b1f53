import { checkBankAccount, checkCard } from '@cardframe/card';
import type {
  BankAccountInput,
  BankAccountSummary,
  CardInput,
  CardSummary,
} from '@cardframe/protocol/http/instruments';
import { ApiError } from '../http/api-error.ts';
import type { Merchant } from '../merchants/merchants.ts';

export interface Card extends Omit<CardSummary, 'last4'> {
  number: string;
  cvv?: string;
  name?: string;
  postalCode?: string;
}

export interface BankAccount extends Omit<BankAccountSummary, 'last4'> {
  iban?: string;
  routingNumber?: string;
  accountNumber?: string;
  name?: string;
}

/** A shopper's leave to debit an account, and the circumstances in which it was given. */
export interface DebitConsent {
  text: string;
  acceptedAt: number;
  ip: string;
  userAgent: string;
}

/** What can pay, and can be saved as a payment method. */
export type PaymentInstrument =
  | { type: 'card'; card: Card }
  | { type: 'bank_account'; bankAccount: BankAccount; consent?: DebitConsent };

/** Anything that the vault holds, in the clear. Never log or store one unsealed. */
export type Instrument = PaymentInstrument | { type: 'secret'; secret: { value: string } };

export type InstrumentSummary =
  | { type: 'card'; card: CardSummary }
  | { type: 'bank_account'; bankAccount: BankAccountSummary }
  | { type: 'secret' };

/** All that the merchant may know of it. */
export function summarize(instrument: Instrument): InstrumentSummary {
  if (instrument.type === 'card') {
    const { brand, networks, network, number, expMonth, expYear } = instrument.card;
    return { type: 'card', card: { brand, networks, network, last4: number.slice(-4), expMonth, expYear } };
  }
  if (instrument.type === 'bank_account') {
    const { scheme, country, holderType, accountType, iban, accountNumber } = instrument.bankAccount;
    const last4 = (iban ?? accountNumber ?? '').slice(-4);
    return { type: 'bank_account', bankAccount: { scheme, country, last4, holderType, accountType } };
  }
  return { type: 'secret' };
}

export function withoutSecurityCode<Kind extends Instrument>(instrument: Kind): Kind {
  return instrument.type === 'card'
    ? { ...instrument, card: { ...instrument.card, cvv: undefined } }
    : instrument;
}

/** Cleans and judges a card by the frames' rules. Throws `invalid_card`. */
export function readCard(
  merchant: Merchant,
  { name, postalCode, ...input }: CardInput,
  options: { now: number; allowExpired?: boolean; cvvOptional?: boolean },
): PaymentInstrument & { type: 'card' } {
  const result = checkCard(input, {
    ...options,
    now: new Date(options.now),
    ranges: merchant.settings.brandRanges,
  });
  if (!result.ok)
    throw new ApiError('invalid_card', { message: result.message, field: `card.${result.field}` });
  return { type: 'card', card: { ...result.card, name: tidy(name), postalCode: tidy(postalCode) } };
}

/** Cleans and judges a bank account by the frames' rules. Throws `invalid_bank_account`. */
export function readBankAccount({
  name,
  holderType,
  accountType,
  ...input
}: BankAccountInput): PaymentInstrument & { type: 'bank_account' } {
  const result = checkBankAccount(input);
  if (!result.ok)
    throw new ApiError('invalid_bank_account', {
      message: result.message,
      field: `bankAccount.${result.field}`,
    });
  return {
    type: 'bank_account',
    bankAccount: { ...result.account, name: tidy(name), holderType, accountType },
  };
}

function tidy(text: string | undefined): string | undefined {
  return text?.replace(/[\s\p{Cc}]+/gu, ' ').trim() || undefined;
}
