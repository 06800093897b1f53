import { toDigitsStrictly } from '../digits.ts';
import type { BankErrorCode, Refusal } from '../verdict.ts';
import { judgeAccountNumber, judgeRoutingNumber } from './ach.ts';
import { cleanIban, judgeIban } from './iban.ts';

export interface BankAccountDetails {
  iban?: string;
  routingNumber?: string;
  accountNumber?: string;
}

export type CheckedBankAccount =
  | { scheme: 'iban'; country: string; iban: string }
  | { scheme: 'ach'; country: 'US'; routingNumber: string; accountNumber: string };

export type BankAccountRefusal = Refusal<keyof BankAccountDetails, BankErrorCode>;
type Result = { ok: true; account: CheckedBankAccount } | BankAccountRefusal;

const ONE_SCHEME = 'Give either an IBAN, or a routing number with an account number.';

function refuse(field: keyof BankAccountDetails, code: BankErrorCode, message: string): BankAccountRefusal {
  return { ok: false, field, code, message: code === 'required' ? ONE_SCHEME : message };
}

/** Cleans a bank account and judges it by the rules that the fields use. */
export function checkBankAccount({
  iban,
  routingNumber = '',
  accountNumber = '',
}: BankAccountDetails): Result {
  if (!iban) return checkAch(routingNumber, accountNumber);
  return routingNumber || accountNumber ? refuse('iban', 'invalid_iban', ONE_SCHEME) : checkIban(iban);
}

function checkIban(text: string): Result {
  const iban = cleanIban(text);
  const { code } = judgeIban(iban);
  if (code)
    return refuse('iban', code, 'The IBAN is not valid: its country, length or check digits are wrong.');
  return { ok: true, account: { scheme: 'iban', country: iban.slice(0, 2), iban } };
}

function checkAch(routing: string, account: string): Result {
  const routingNumber = toDigitsStrictly(routing);
  const routingCode = routingNumber === null ? undefined : judgeRoutingNumber(routingNumber).code;
  if (routingNumber === null || routingCode) {
    const message = 'The routing number must be nine digits with a right check digit.';
    return refuse('routingNumber', routingCode ?? 'invalid_routing_number', message);
  }
  const accountNumber = toDigitsStrictly(account);
  const accountCode = accountNumber === null ? undefined : judgeAccountNumber(accountNumber).code;
  if (accountNumber === null || accountCode) {
    return refuse(
      'accountNumber',
      accountCode ?? 'invalid_account_number',
      'The account number must be 4 to 17 digits.',
    );
  }
  return { ok: true, account: { scheme: 'ach', country: 'US', routingNumber, accountNumber } };
}
