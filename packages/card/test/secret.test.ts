import { expect, test } from 'vitest';
import { compilePattern, judgeSecret } from '../src/index.ts';
import { fc } from './support/generate.ts';

test.each([
  [String.raw`^\d{3}\-?\d{2}-?\d{4}$`, '123-45-6789', '123-4', '123-45-67890'],
  [String.raw`(?:sk|pk)_[\w\-]{4,}`, 'pk_a-b_c', 's', 'xsk_abcd'],
  [String.raw`^yes$|^no$`, 'no', 'ye', 'yesno'],
  [String.raw`\p{L}+?\$.`, 'žé$😀', 'ž', '1'],
])('%s tells a match, a beginning and a mismatch', (source, ...values) => {
  expect(values.map(compilePattern(source))).toEqual(['match', 'partial', 'mismatch']);
});

test("agrees with JavaScript's own matcher", () => {
  const quantifier = fc.constantFrom('', '', '*', '+', '?', '{2}', '{0,2}', '{1,}');
  const sequenceOf = (atom: fc.Arbitrary<string>) =>
    fc.array(fc.tuple(atom, quantifier), { maxLength: 3 }).map((items) => items.flat().join(''));
  const character = fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\d');
  const group = fc
    .array(sequenceOf(character), { minLength: 1, maxLength: 3 })
    .map((options) => `(${options.join('|')})`);
  const value = fc.string({ unit: fc.constantFrom(...'ab1'), maxLength: 5 });
  fc.assert(
    fc.property(sequenceOf(fc.oneof(character, group)), value, (source, text) => {
      expect(compilePattern(source)(text) === 'match').toBe(new RegExp(`^(?:${source})$`).test(text));
    }),
    { numRuns: 3000 },
  );
});

test.each(['(a+)+', '(a|a)*', '(a*)*b', '(.*a){20}'])(
  '%s, which backtracking would never finish, gets an answer',
  (source) => {
    expect(compilePattern(source)(`${'a'.repeat(4000)}!`)).not.toBe('match');
  },
);

test.each([
  ['(a)\\1', 'backreferences'],
  ['(?=a)a', 'lookahead'],
  ['(?<!a)b', 'lookbehind'],
  ['(?<name>a)', 'named groups'],
  ['\\ba', 'word boundaries'],
  ['(a', 'unclosed group'],
  ['a)', 'misplaced ")"'],
  ['[a', 'misplaced "["'],
  ['a**', 'misplaced "*"'],
  ['a^b', 'misplaced "^"'],
  ['[z-a]', 'invalid "[z-a]"'],
  ['a{3,1}', 'out of order'],
  ['((){999}){999}', 'repeats too much'],
  ['a'.repeat(501), 'longer than 500'],
])('refuses %s by name', (source, reason) => {
  expect(() => compilePattern(source)).toThrow(reason);
});

test.each([
  ['', 'empty', 'required'],
  ['a', 'incomplete', 'too_short'],
  ['ab', 'incomplete', 'pattern_mismatch'],
  ['abc', 'invalid', 'pattern_mismatch'],
  ['1', 'invalid', 'pattern_mismatch'],
  ['😀😀1', 'complete', undefined],
  ['abc1', 'invalid', 'too_long'],
])('the secret %j is %s', (value, status, code) => {
  const verdict = judgeSecret(value, { minLength: 2, maxLength: 3, pattern: compilePattern('\\D+\\d') });
  expect([verdict.status, verdict.code]).toEqual([status, code]);
});
