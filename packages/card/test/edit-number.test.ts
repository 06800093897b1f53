import { expect, test } from 'vitest';
import { numberFormat, securityCodeFormat, toDigits } from '../src/index.ts';
import { digits, disguised, fc } from './support/generate.ts';
import { Input } from './support/typing.ts';

const field = (separator?: string) => new Input(numberFormat(separator));

test.each([
  ['42424', '4242 4|'],
  ['378282246310005', '3782 822463 10005|'],
  ['4000000000000000006', '4000 0000 0000 0000 006|'],
  ['4242-4242 x42', '4242 4242 42|'],
])('typing %s shows %s', (keys, shown) => {
  expect(field().type(keys).shown).toBe(shown);
});

test('a digit in the middle is replaced in place', () => {
  const input = field().type('378282246310005').select(7).backspace();
  expect(input.shown).toBe('3782 8|24631 0005');
  expect(input.type('2').shown).toBe('3782 82|2463 10005');
});

test('deleting a separator takes the digit beyond it, with or without an input type', () => {
  expect(field().type('41112222').select(5).backspace().shown).toBe('411|2 222');
  expect(field().type('41112222').select(5).backspace('').shown).toBe('411|2 222');
  expect(field().type('41112345').select(4).forwardDelete().shown).toBe('4111| 345');
});

test('cutting a separator, or setting the value without it, takes no digit', () => {
  expect(field().type('41112222').select(4, 5).backspace('deleteByCut').entry.value).toBe('41112222');
  expect(field().type('41112222').set('41112222').entry.value).toBe('41112222');
});

test('a composed text is formatted when it is committed', () => {
  expect(field().insert('４２４２４２', 'insertCompositionText').shown).toBe('4242 42|');
});

test('a key in a full field is turned away and pushes no digit out', () => {
  const full = () => field().type('5555555555554444');
  expect(full().type('1').shown).toBe('5555 5555 5555 4444|');
  expect(full().select(6).type('1').shown).toBe('5555 5|555 5555 4444');
  expect(full().select(6).type('\u{1d7f7}').shown).toBe('5555 5|555 5555 4444');
  expect(full().select(5, 6).type('1').shown).toBe('5555 1|555 5555 4444');
});

test('what is too long for its brand stays whole', () => {
  expect(field().insert('55555555555544441').entry.value).toBe('55555555555544441');
  expect(field().type('4242424242424242').select(0).type('3').entry.value).toBe('34242424242424242');
  expect(new Input(securityCodeFormat('visa')).set('1234').entry.value).toBe('1234');
});

test('a paste gives the same entry as its clean digits', () => {
  const pasted = digits(1, 25).chain((number) => fc.tuple(fc.constant(number), disguised(number)));
  fc.assert(
    fc.property(pasted, ([number, text]) => {
      const { entry } = field().insert(text);
      expect(entry.value).toBe(number);
      expect(entry).toEqual(field().insert(number).entry);
    }),
  );
});

test('any run of edits acts on the digits as it would in a plain input', () => {
  const step = fc.record({
    action: fc.constantFrom('type', 'paste', 'backspace', 'delete'),
    at: fc.nat(30),
    span: fc.constantFrom(0, 0, 0, 2, 6),
    text: digits(1, 6),
  });
  fc.assert(
    fc.property(
      fc.constantFrom(' ', '-', ''),
      digits(0, 19),
      fc.array(step, { maxLength: 20 }),
      (separator, start, steps) => {
        const input = field(separator).insert(start);
        for (const { action, at, span, text } of steps) {
          const { value, display } = input.entry;
          const count = (end: number) => toDigits(input.entry.display.slice(0, end)).length;
          const left = Math.min(at, display.length);
          const right = Math.min(left + span, display.length);
          let [from, to] = [count(left), count(right)];
          let added = '';

          input.select(left, right);
          // Twelve digits fit every brand, so that no key is turned away.
          if (action === 'type' && value.length < 12) input.type((added = text[0]!));
          else if (action === 'type' || action === 'paste') input.insert((added = text));
          else if (action === 'backspace') {
            input.backspace();
            if (left === right) from = Math.max(from - 1, 0);
          } else {
            input.forwardDelete();
            if (left === right) to++;
          }

          expect(input.entry.value).toBe(value.slice(0, from) + added + value.slice(to));
          expect(toDigits(input.entry.display)).toBe(input.entry.value);
          expect(count(input.entry.caret)).toBe(from + added.length);
        }
      },
    ),
  );
});
