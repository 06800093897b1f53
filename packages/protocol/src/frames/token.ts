// The token as pages see it, written out so that the browser packages' types need no zod.

export interface TokenCard {
  brand: string;
  networks: string[];
  /** On a co-badged card, the network to pay through. */
  network?: string;
  last4: string;
  expMonth?: number;
  /** Four digits. */
  expYear?: number;
}

export interface TokenBankAccount {
  scheme: 'ach' | 'iban';
  country: string;
  last4: string;
  holderType?: 'individual' | 'company';
  accountType?: 'checking' | 'savings';
}

/** Spent once, within 15 minutes. Send its `id` to your server. */
export interface Token {
  id: string;
  type: 'card' | 'cvv' | 'bank_account' | 'secret';
  card?: TokenCard;
  bankAccount?: TokenBankAccount;
  /** For the type `cvv`: the saved card that the code belongs to. */
  paymentMethod?: string;
  expiresAt: string;
  /** A signed JWT of the same facts. */
  receipt: string;
}
