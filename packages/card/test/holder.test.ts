import { describe, expect, test } from 'vitest';
import { judgeName, judgePostalCode } from '../src/holder.ts';

describe('a name', () => {
  test.each(['X', "Zoë O'Brien-Smith Jr.", '山田太郎', 'דנה לוי', 'Acme 2000 Ltd', 'a'.repeat(200)])(
    '%s is complete, though more may follow',
    (name) => expect(judgeName(name)).toEqual({ status: 'complete', full: false }),
  );

  test.each([
    ['', 'empty', 'required'],
    ['3', 'incomplete', 'invalid_name'],
    ['. -', 'incomplete', 'invalid_name'],
    ['a'.repeat(201), 'invalid', 'invalid_name'],
    ['Ada 4242 4242 4242 4242', 'invalid', 'invalid_name'],
    ['Ada ٤٢٤٢٤٢٤٢٤', 'invalid', 'invalid_name'],
  ])('"%s" is %s', (name, status, code) => expect(judgeName(name)).toEqual({ status, code }));
});

describe('a postal code', () => {
  test.each(['101', '94107-1234', 'SW1A 1AA', 'k1a0b1', '100-0001', '1234 AB'])(
    '%s is complete, though more may follow',
    (code) => expect(judgePostalCode(code)).toEqual({ status: 'complete', full: false }),
  );

  test.each([
    ['', 'empty', 'required'],
    ['12', 'incomplete', 'invalid_postal_code'],
    ['1 - 2', 'incomplete', 'invalid_postal_code'],
    ['4222222222222', 'invalid', 'invalid_postal_code'],
    [`123${'-'.repeat(22)}`, 'invalid', 'invalid_postal_code'],
  ])('"%s" is %s', (text, status, code) => expect(judgePostalCode(text)).toEqual({ status, code }));
});
