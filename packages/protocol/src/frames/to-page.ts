import type { Token } from './token.ts';

// What a frame tells the page. Nothing here may depend on what was typed, beyond these few facts.

export interface FieldError {
  code: string;
  /** For the shopper, in the form's language. */
  message: string;
}

export interface FieldState {
  empty: boolean;
  /** The value can be sent. True of an empty field that may stay empty. */
  complete: boolean;
  focused: boolean;
  error: FieldError | null;
  /** On `cvv`, where the card's brand does not require the code. */
  policy?: 'optional' | 'hidden';
  /** On `number` and `card`, only where the operator allows it: the count of digits, and the first six. */
  length?: number;
  bin?: string;
}

export interface BrandState {
  brand: string | null;
  networks: string[];
  /** On a co-badged card, the network that the token will carry. */
  network?: string;
}

export interface Failure {
  code: string;
  message: string;
  retryable?: boolean;
}

/** Neither a token nor a failure: some field is not valid, and has reported so. */
export interface TokenizeResult {
  token?: Token;
  error?: Failure;
}

/** What every framed document may send. */
export interface DocumentToPage {
  /** It cannot do its work. */
  fail(failure: Failure): void;
  /** It is being unloaded, and what was typed goes with it. */
  leave(): void;
}

export interface FieldToPage {
  state(report: { title: string; state: FieldState; card?: BrandState }): void;
  /** Enter, Escape, or the last digit of a field that moves on by itself. */
  key(name: 'submit' | 'escape' | 'advance'): void;
}
