import { expect, test } from 'vitest';
import { type CardDetails, checkCard, type CheckOptions } from '../src/index.ts';
import { disguised, fc } from './support/generate.ts';

const good = { number: '4242424242424242', expMonth: 3, expYear: 2030, cvv: '012' };
const clean = { ok: true, card: { ...good, brand: 'visa', networks: ['visa'] } };

const check = (changes: Partial<CardDetails>, options?: CheckOptions) =>
  checkCard({ ...good, ...changes }, { now: new Date('2026-06-15'), ...options });

test('a number as it is copied gives the same card as a clean one', () => {
  fc.assert(fc.property(disguised(good.number), (number) => void expect(check({ number })).toEqual(clean)));
});

test.each([
  { expMonth: '03', expYear: '30' },
  { expMonth: ' ３ ', expYear: 30, cvv: '٠١٢' },
  { expMonth: 'March' },
  { network: 'visa' },
])('cleans %j', (changes) => {
  expect(check(changes)).toEqual(clean);
});

test.each<[Partial<CardDetails>, string, string]>([
  [{ number: '' }, 'number', 'required'],
  [{ number: '42424242' }, 'number', 'incomplete_number'],
  [{ number: '4242424242424241' }, 'number', 'invalid_number'],
  [{ number: '4242424242424242x' }, 'number', 'invalid_number'],
  [{ expMonth: undefined }, 'expMonth', 'required'],
  [{ expMonth: 0 }, 'expMonth', 'invalid_expiry'],
  [{ expMonth: 13 }, 'expMonth', 'invalid_expiry'],
  [{ expMonth: -3 }, 'expMonth', 'invalid_expiry'],
  [{ expMonth: '1.2' }, 'expMonth', 'invalid_expiry'],
  [{ expMonth: 5, expYear: 2026 }, 'expMonth', 'expired_card'],
  [{ expYear: undefined }, 'expYear', 'required'],
  [{ expYear: 2020 }, 'expYear', 'expired_card'],
  [{ expYear: 3 }, 'expYear', 'invalid_expiry'],
  [{ expYear: 203 }, 'expYear', 'invalid_expiry'],
  [{ expYear: 2099 }, 'expYear', 'invalid_expiry'],
  [{ cvv: undefined }, 'cvv', 'required'],
  [{ cvv: '1234' }, 'cvv', 'invalid_cvv'],
  [{ number: '6759000000000000', cvv: 'abc' }, 'cvv', 'invalid_cvv'],
  [{ network: 'cartes-bancaires' }, 'network', 'invalid_network'],
])('refuses %j without repeating it', (changes, field, code) => {
  expect(check(changes)).toEqual({ ok: false, field, code, message: expect.not.stringMatching(/\d{3}/) });
});

test.each<[string, Partial<CardDetails>, CheckOptions?]>([
  ['a number alone', { expMonth: undefined, expYear: undefined, cvv: undefined }],
  ['Maestro', { number: '6759000000000000', cvv: '' }],
  ['Bancontact, whose code is dropped', { number: '67030000000000003' }],
  ['an import', { cvv: undefined }, { cvvOptional: true }],
])('needs no security code for %s', (_, changes, options) => {
  const result = check(changes, options);
  expect(result.ok).toBe(true);
  expect(result).not.toHaveProperty('card.cvv');
});

test.each([
  [19, 2019],
  ['05', 2005],
  [1999, 1999],
])('keeps a card that expired in %j when told to', (written, expYear) => {
  expect(check({ expYear: written }, { allowExpired: true })).toMatchObject({ card: { expYear } });
});

test('carries the choice on a co-badged card', () => {
  expect(check({ number: '5555552500001001', network: 'cartes-bancaires' })).toMatchObject({
    card: { brand: 'mastercard', networks: ['mastercard', 'cartes-bancaires'], network: 'cartes-bancaires' },
  });
});

test("takes a brand from the operator's ranges", () => {
  const number = '9900000000000002';
  expect(check({ number }).ok).toBe(false);
  expect(check({ number }, { ranges: [{ brand: 'shop-card', from: '99', to: '99' }] })).toMatchObject({
    card: { brand: 'shop-card' },
  });
});
