import { expect, test } from 'vitest';
import { expiryFormat, judgeExpiry, monthFormat } from '../src/index.ts';
import { fc } from './support/generate.ts';
import { Input } from './support/typing.ts';

const field = () => new Input(expiryFormat);
const now = new Date('2026-06-15');

test.each([
  ['4', '04 / |'],
  ['1', '1|'],
  ['1/', '01 / |'],
  ['0/', '0|'],
  ['/', '|'],
  ['1a', '1|'],
  ['123', '12 / 3|'],
  ['130', '01 / 30|'],
  ['12//30', '12 / 30|'],
  ['12/203', '12 / 203|'],
  ['١٢٣٠', '12 / 30|'],
])('typing %j shows %j', (keys, shown) => {
  expect(field().type(keys).shown).toBe(shown);
});

test.each([
  ['03/2030', '03 / 30|'],
  ['2030-03', '03 / 30|'],
  ['Mar 30', '03 / 30|'],
  ['1/27', '01 / 27|'],
  ['123', '12 / 3|'],
  ['13/30', '13 / 30|'],
  ['12/2130', '12 / 2130|'],
])('pasting %j, or setting it by script over another date, shows %j', (text, shown) => {
  expect(field().insert(text).shown).toBe(shown);
  expect(field().type('1131').set(text).shown).toBe(shown);
});

test.each(['1330', '13/30', '0030', '12305', '12/2130'])('%j is never bent into a valid date', (text) => {
  expect(judgeExpiry(field().type(text).entry.value, now).status).toBe('invalid');
  expect(judgeExpiry(field().insert(text).entry.value, now).status).toBe('invalid');
});

test('backspace takes one digit each time', () => {
  const input = field().type('0430');
  expect([1, 2, 3, 4].map(() => input.backspace().shown)).toEqual(['04 / 3|', '04 / |', '0|', '|']);
});

test('the month is edited without disturbing the year', () => {
  const input = field().type('1230').select(2);
  expect(input.backspace().shown).toBe('1| / 30');
  expect(input.backspace().shown).toBe('| / 30');
  expect(input.type('1').shown).toBe('1| / 30');
  expect(input.type('1').shown).toBe('11 / |30');
  expect(input.type('5').shown).toBe('11 / |30');
  expect(input.select(0, 2).type('4').shown).toBe('04 / |30');
  expect(input.select(0, 2).type('09').shown).toBe('09 / |30');
});

test('the year is edited without disturbing the month', () => {
  expect(field().type('1230').select(6).backspace().type('4').shown).toBe('12 / 4|0');
  expect(field().type('1234').select(2).forwardDelete().shown).toBe('12 / |4');
  expect(field().type('1230').select(5, 7).type('2031').shown).toBe('12 / 31|');
});

test('typing over the whole date starts afresh', () => {
  expect(field().type('1230').select(0, 7).type('1/31').shown).toBe('01 / 31|');
  expect(field().type('1230').select(0, 7).type('431').shown).toBe('04 / 31|');
});

test('any date, typed or pasted in any usual way, gives that date and no error on the way', () => {
  const date = fc.record({
    month: fc.integer({ min: 1, max: 12 }),
    year: fc.integer({ min: 27, max: 76 }),
    separator: fc.constantFrom('', '/', ' / ', '-', '.', ' ', '／'),
    padded: fc.boolean(),
    century: fc.constantFrom('', '20'),
  });
  fc.assert(
    fc.property(date, ({ month, year, separator, padded, century }) => {
      const twoDigits = String(month).padStart(2, '0');
      // A bare 1 may be the start of October, November or December.
      const text = (padded || (month === 1 && !separator) ? twoDigits : month) + separator + century + year;
      const input = field();
      for (const key of text)
        expect(judgeExpiry(input.type(key).entry.value, now).status).not.toBe('invalid');
      expect(input.entry.value).toBe(`${twoDigits}/${year}`);
      expect(field().insert(text).entry.value).toBe(`${twoDigits}/${year}`);
    }),
  );
});

test('whatever is entered, reading the field again changes nothing', () => {
  const text = fc.string({ unit: fc.constantFrom(...'00112239/ -a'), maxLength: 8 });
  fc.assert(
    fc.property(text, fc.nat(8), text, (pasted, at, keys) => {
      const input = field().insert(pasted);
      const { value, display, caret } = input
        .select(Math.min(at, input.entry.display.length))
        .type(keys).entry;
      expect(caret).toBeLessThanOrEqual(display.length);
      expect(input.set(display).entry).toMatchObject({ value, display });
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ['4', '04'],
  ['1', '1'],
  ['11', '11'],
  ['13', '13'],
  ['September', '09'],
  ['3 - March', '03'],
])('a month field that is given %j holds %j', (text, value) => {
  expect(new Input(monthFormat).set(text).entry.value).toBe(value);
});
