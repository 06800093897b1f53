import { cvv } from 'card-validator/dist/cvv.js';
import type { Brand } from './brands/names.ts';
import { brandRules, type SecurityCodePolicy } from './brands/rules.ts';
import { complete, incomplete, invalid, MISSING, type Verdict } from './verdict.ts';

/** On a co-badged card, pass the chosen network as the brand, here and below. */
export function securityCodePolicy(brand?: Brand | null): SecurityCodePolicy {
  return brandRules(brand).codePolicy ?? 'required';
}

/** The most digits that the brand's code has. */
export function securityCodeLength(brand?: Brand | null): number {
  return brandRules(brand).code?.size ?? 4;
}

/** A hidden code is judged as empty and in order, whatever the field holds: it is not to be sent. */
export function judgeSecurityCode(digits: string, brand?: Brand | null): Verdict {
  const policy = securityCodePolicy(brand);
  if (!digits || policy === 'hidden') return policy === 'required' ? MISSING : { status: 'empty' };
  const { isValid, isPotentiallyValid } = cvv(digits, brandRules(brand).code?.size ?? [3, 4]);
  if (isValid) return complete(digits.length === securityCodeLength(brand));
  return isPotentiallyValid ? incomplete('incomplete_cvv') : invalid('invalid_cvv');
}
