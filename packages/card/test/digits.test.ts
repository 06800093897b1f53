import { expect, test } from 'vitest';
import { maskNumber, toDigits } from '../src/index.ts';

test('reads the decimal digits of every numbering system that Intl knows', () => {
  const written = Intl.supportedValuesOf('numberingSystem')
    .map((numberingSystem) => (1_234_567_890).toLocaleString('en', { numberingSystem, useGrouping: false }))
    .filter((text) => /^\p{Nd}+$/u.test(text));
  expect(written.length).toBeGreaterThan(50);
  expect(new Set(written.map(toDigits))).toEqual(new Set(['1234567890']));
});

test('a footnote mark is not a digit', () => {
  expect(toDigits('4242¹')).toBe('4242');
});

test.each([
  ['4242 4242 4242 4242', '****4242'],
  ['378282246310005', '****0005'],
  ['４２４２４２４２\r\n', '****4242'],
  ['MT84 MALT 0110 0001 2345 MTLC AST0 01S', '****001S'],
])('masks %j', (number, masked) => {
  expect(maskNumber(number)).toBe(masked);
});
