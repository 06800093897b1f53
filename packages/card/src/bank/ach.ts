import type { Format } from '../input/edit.ts';
import { digitsFormat } from '../input/digits-format.ts';
import { type BankErrorCode, complete, incomplete, invalid, MISSING, type Verdict } from '../verdict.ts';

const ROUTING_LENGTH = 9;
const MIN_ACCOUNT_LENGTH = 4;
const MAX_ACCOUNT_LENGTH = 17;

export const routingNumberFormat: Format = /* @__PURE__ */ digitsFormat(ROUTING_LENGTH);
export const accountNumberFormat: Format = /* @__PURE__ */ digitsFormat(MAX_ACCOUNT_LENGTH);

/** An ABA routing number: nine digits whose sum, weighted 3, 7, 1 in turn, is a multiple of ten. */
export function judgeRoutingNumber(digits: string): Verdict<BankErrorCode> {
  if (!digits) return MISSING;
  if (digits.length < ROUTING_LENGTH) return incomplete('incomplete_routing_number');
  const sum = Array.from(digits).reduce(
    (total, digit, index) => total + Number(digit) * [3, 7, 1][index % 3]!,
    0,
  );
  // All zeros would pass the checksum.
  const valid = digits.length === ROUTING_LENGTH && sum > 0 && sum % 10 === 0;
  return valid ? complete(true) : invalid('invalid_routing_number');
}

/** Account numbers have no checksum, which is why a form may ask for them twice. */
export function judgeAccountNumber(digits: string): Verdict<BankErrorCode> {
  if (!digits) return MISSING;
  if (digits.length < MIN_ACCOUNT_LENGTH) return incomplete('incomplete_account_number');
  if (digits.length > MAX_ACCOUNT_LENGTH) return invalid('invalid_account_number');
  return complete(digits.length === MAX_ACCOUNT_LENGTH);
}

export function judgeAccountConfirmation(digits: string, accountNumber: string): Verdict<BankErrorCode> {
  if (!digits) return MISSING;
  if (digits === accountNumber) return complete(true);
  return (accountNumber.startsWith(digits) ? incomplete : invalid)('account_number_mismatch');
}
