export {
  accountNumberFormat,
  judgeAccountConfirmation,
  judgeAccountNumber,
  judgeRoutingNumber,
  routingNumberFormat,
} from './bank/ach.ts';
export {
  type BankAccountDetails,
  type BankAccountRefusal,
  checkBankAccount,
  type CheckedBankAccount,
} from './bank/check.ts';
export { ibanFormat, judgeIban } from './bank/iban.ts';
export { type BrandRange, detectBrand } from './brands/detect.ts';
export { type Brand, BRAND_NAMES, type BuiltInBrand } from './brands/names.ts';
export { brandDisplayName, type SecurityCodePolicy } from './brands/rules.ts';
export {
  type CardDetails,
  type CardRefusal,
  checkCard,
  type CheckedCard,
  checkExpiry,
  type CheckOptions,
  checkSecurityCode,
} from './check-card.ts';
export { latinizeDigits, toDigits } from './digits.ts';
export { expiryYears, judgeExpiry, judgeMonth, judgeYear } from './expiry/judge.ts';
export { type Expiry, parseExpiry } from './expiry/parse.ts';
export { judgeName, judgePostalCode } from './holder.ts';
export { numberFormat, securityCodeFormat, yearFormat } from './input/card-formats.ts';
export { edit, EMPTY_ENTRY, type Entry, type Format } from './input/edit.ts';
export { expiryFormat, monthFormat } from './input/expiry-formats.ts';
export { maskNumber } from './mask.ts';
export { judgeNumber, luhn, type NumberOptions, type NumberVerdict } from './number.ts';
export { judgeSecret, type SecretRules } from './secret/judge.ts';
export { compilePattern, type Pattern } from './secret/pattern.ts';
export { judgeSecurityCode, securityCodeLength, securityCodePolicy } from './security-code.ts';
export { readSwipe, type Swipe, type SwipedCard, swipedCard } from './swipe.ts';
export type { BankErrorCode, CardErrorCode, SecretErrorCode, Verdict } from './verdict.ts';
