export type CardErrorCode =
  | 'required'
  | 'incomplete_number'
  | 'invalid_number'
  | 'brand_not_accepted'
  | 'incomplete_expiry'
  | 'invalid_expiry'
  | 'expired_card'
  | 'incomplete_cvv'
  | 'invalid_cvv';

export type BankErrorCode =
  | 'required'
  | 'incomplete_routing_number'
  | 'invalid_routing_number'
  | 'incomplete_account_number'
  | 'invalid_account_number'
  | 'account_number_mismatch'
  | 'incomplete_iban'
  | 'invalid_iban';

export type SecretErrorCode = 'required' | 'too_short' | 'too_long' | 'pattern_mismatch';

/** How a field's value stands. */
export interface Verdict<Code extends string = CardErrorCode> {
  /** `incomplete` can become valid by typing on; `invalid` cannot. */
  status: 'empty' | 'incomplete' | 'invalid' | 'complete';
  /** Why the value cannot be sent; absent if it can. Show it at once if invalid, otherwise on blur. */
  code?: Code;
  /** Complete, and no more typing is to be expected: the focus may move on. */
  full?: boolean;
}

export const MISSING: Verdict<'required'> = { status: 'empty', code: 'required' };

export function incomplete<Code extends string>(code: Code): Verdict<Code> {
  return { status: 'incomplete', code };
}

export function invalid<Code extends string>(code: Code): Verdict<Code> {
  return { status: 'invalid', code };
}

export function complete(full: boolean): Verdict<never> {
  return { status: 'complete', full };
}

/** What the service's checks give for bad input. The message never repeats the input. */
export interface Refusal<Field extends string, Code extends string> {
  ok: false;
  field: Field;
  code: Code;
  message: string;
}
