import { describe, expect, test } from 'vitest';
import { BUILT_IN_RULES } from '../src/brands/rules.ts';
import {
  judgeExpiry,
  judgeNumber,
  judgeSecurityCode,
  judgeYear,
  securityCodePolicy,
  type Verdict,
} from '../src/index.ts';
import { numberFrom } from './support/generate.ts';

const brief = ({ status, code, full }: Verdict) => [status, code, full && 'full'].filter(Boolean).join(' ');

describe('number', () => {
  test.each([
    ['', 'empty required'],
    ['4242', 'incomplete incomplete_number'],
    ['222099', 'invalid invalid_number'],
    ['4242424242424242', 'complete full'],
    ['4242424242424241', 'incomplete invalid_number'],
    ['5555555555554445', 'invalid invalid_number'],
    ['55555555555544440', 'invalid invalid_number'],
    ['4222222222222', 'complete'],
    [numberFrom('42', 18), 'incomplete invalid_number'],
    ['4000000000000000006', 'complete full'],
    ['5061020000000000003', 'complete full'],
    ['6200000000000006', 'complete'],
    ['378282246310005', 'complete full'],
    ['135410014004955', 'complete full'],
    ['67030000000000003', 'complete'],
  ])('%j is %s', (number, expected) => {
    expect(brief(judgeNumber(number))).toBe(expected);
  });

  test('no beginning of a valid card is invalid, even where only one of its networks is accepted', () => {
    for (const [brand, { patterns, lengths }] of BUILT_IN_RULES) {
      const number = patterns
        .flat()
        .map((prefix) => numberFrom(String(prefix), lengths.at(-1)))
        .findLast((candidate) => judgeNumber(candidate).networks.includes(brand))!;
      const judged = [...number].map(
        (_, end) => judgeNumber(number.slice(0, end + 1), { accepted: [brand] }).status,
      );
      expect(judged, brand).not.toContain('invalid');
      expect(judged.at(-1), brand).toBe('complete');
    }
  });

  test('refuses a brand as soon as no accepted one remains', () => {
    expect(brief(judgeNumber('3', { accepted: ['visa'] }))).toBe('invalid brand_not_accepted');
    expect(brief(judgeNumber('4242', { accepted: ['cartes-bancaires'] }))).toBe('invalid brand_not_accepted');
  });

  test.each([[['visa']], [['cartes-bancaires']], [['visa', 'cartes-bancaires']]])(
    'takes a co-badged card where %j is accepted',
    (accepted) => {
      expect(judgeNumber('4000002500001001', { accepted })).toMatchObject({
        status: 'complete',
        brand: 'visa',
        choices: accepted,
      });
    },
  );
});

describe('security code', () => {
  test.each([
    ['', 'visa', 'empty required'],
    ['12', 'visa', 'incomplete incomplete_cvv'],
    ['012', 'visa', 'complete full'],
    ['1234', 'visa', 'invalid invalid_cvv'],
    ['123', 'american-express', 'incomplete incomplete_cvv'],
    ['1234', 'american-express', 'complete full'],
    ['123', null, 'complete'],
    ['1234', null, 'complete full'],
    ['', 'maestro', 'empty'],
    ['1', 'maestro', 'incomplete incomplete_cvv'],
    ['1', 'bancontact', 'empty'],
  ])('%j for %s is %s', (code, brand, expected) => {
    expect(brief(judgeSecurityCode(code, brand))).toBe(expected);
  });

  test('has a policy by brand', () => {
    expect(['visa', 'maestro', 'bancontact', null].map(securityCodePolicy)).toEqual([
      'required',
      'optional',
      'hidden',
      'required',
    ]);
  });
});

describe('expiry', () => {
  const now = new Date('2026-06-15T00:00Z');

  test.each([
    ['', 'empty required'],
    ['0', 'incomplete incomplete_expiry'],
    ['12/3', 'incomplete incomplete_expiry'],
    ['/30', 'incomplete incomplete_expiry'],
    ['12/203', 'incomplete incomplete_expiry'],
    ['12/20', 'incomplete expired_card'],
    ['00/', 'invalid invalid_expiry'],
    ['13/30', 'invalid invalid_expiry'],
    ['12/1', 'invalid invalid_expiry'],
    ['05/26', 'invalid expired_card'],
    ['06/26', 'complete full'],
    ['12/76', 'complete full'],
    ['12/77', 'invalid invalid_expiry'],
    ['12/2130', 'invalid invalid_expiry'],
  ])('%j is %s', (value, expected) => {
    expect(brief(judgeExpiry(value, now))).toBe(expected);
  });

  test('lasts until its month has ended in the last time zone', () => {
    expect(judgeExpiry('12/26', new Date('2026-12-31T23:59:59-12:00')).status).toBe('complete');
    expect(judgeExpiry('12/26', new Date('2027-01-01T00:00:00-12:00')).code).toBe('expired_card');
  });

  test('a year in its own field is judged with the month, once there is one', () => {
    expect(['', '0', '05', '06'].map((month) => judgeYear('2026', month, now).code)).toEqual([
      undefined,
      undefined,
      'expired_card',
      undefined,
    ]);
  });
});
