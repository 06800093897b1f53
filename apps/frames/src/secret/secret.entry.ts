import { compilePattern, judgeSecret, type SecretRules } from '@cardframe/card';
import { MAX_SECRET_LENGTH } from '@cardframe/protocol/limits';
import { runFrame } from '../fields/frame.ts';
import type { Control } from '../fields/types.ts';

let rules: SecretRules;

/** Runs once, before the input exists. Rules that could change would let the page ask about the value. */
function fixRules({ options }: Control): void {
  const { minLength = 1, maxLength = MAX_SECRET_LENGTH, pattern } = options;
  if (!(minLength >= 0 && minLength <= maxLength && maxLength <= MAX_SECRET_LENGTH))
    throw new Error(`"minLength" and "maxLength" must be in order, and at most ${MAX_SECRET_LENGTH}.`);
  rules = { minLength, maxLength, pattern: pattern ? compilePattern(pattern) : undefined };
}

runFrame({
  name: 'secret',
  kinds: { secret: { judge: (value) => judgeSecret(value, rules), extras: [fixRules] } },
  request: ({ secret }) => ({ type: 'secret', secret: { value: secret } }),
});
