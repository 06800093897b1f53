import { catchUp } from './issuer.ts';
import type { Entry, Ledger } from './ledger.ts';

export interface Bank {
  ledger: Ledger;
  now(): number;
  /** Whether the bank may call this URL and send browsers to it. */
  trusts(url: string): boolean;
}

/** Answered with its status and its message. */
export class BankError extends Error {
  readonly statusCode: number;

  constructor(statusCode: number, message: string) {
    super(message);
    this.statusCode = statusCode;
  }
}

/** The entry as of now. Throws if there is none. */
export function current(bank: Bank, entry: Entry | undefined): Entry {
  if (!entry) throw new BankError(404, 'The bank knows no such transaction.');
  catchUp(entry, bank.now());
  return entry;
}
