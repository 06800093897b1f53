import { complete, incomplete, invalid, MISSING, type SecretErrorCode, type Verdict } from '../verdict.ts';
import type { Pattern } from './pattern.ts';

export interface SecretRules {
  /** Lengths count characters, not UTF-16 units. */
  minLength?: number;
  maxLength: number;
  pattern?: Pattern;
}

export function judgeSecret(
  value: string,
  { minLength = 1, maxLength, pattern }: SecretRules,
): Verdict<SecretErrorCode> {
  if (!value) return MISSING;
  const { length } = Array.from(value);
  if (length > maxLength) return invalid('too_long');
  const fit = pattern?.(value) ?? 'match';
  if (fit === 'mismatch' || (fit === 'partial' && length === maxLength)) return invalid('pattern_mismatch');
  if (length < minLength) return incomplete('too_short');
  return fit === 'match' ? complete(length === maxLength) : incomplete('pattern_mismatch');
}
