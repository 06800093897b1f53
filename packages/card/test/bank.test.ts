import { expect, test } from 'vitest';
import {
  accountNumberFormat,
  checkBankAccount,
  ibanFormat,
  judgeAccountConfirmation,
  judgeIban,
  judgeRoutingNumber,
} from '../src/index.ts';
import { fc } from './support/generate.ts';
import { Input } from './support/typing.ts';

const IBANS = [
  'GB82WEST12345698765432',
  'DE89370400440532013000',
  'NO9386011117947',
  'MT84MALT011000012345MTLCAST001S',
];
const ROUTING_NUMBERS = ['011000015', '021000021', '110000000'];

test.each(IBANS)('%s is valid however it is written, and never invalid on the way', (iban) => {
  const input = new Input(ibanFormat);
  for (const key of iban.toLowerCase())
    expect(judgeIban(input.type(key).entry.value).status).not.toBe('invalid');
  expect(input.type('1').entry.display).toBe(iban.match(/.{1,4}/g)!.join(' '));
  expect(checkBankAccount({ iban: `IBAN: ${input.entry.display.toLowerCase()}\u200e` })).toEqual({
    ok: true,
    account: { scheme: 'iban', country: iban.slice(0, 2), iban },
  });
});

test('an IBAN is edited in the middle', () => {
  expect(new Input(ibanFormat).type('gb82west12').select(10).backspace().type('x').shown).toBe(
    'GB82 WESX| 12',
  );
});

test('one wrong digit is always caught', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...IBANS, ...ROUTING_NUMBERS),
      fc.nat(),
      fc.integer({ min: 1, max: 9 }),
      (valid, at, shift) => {
        const index = at % valid.length;
        fc.pre(/\d/.test(valid[index]!));
        const wrong = valid.slice(0, index) + ((Number(valid[index]) + shift) % 10) + valid.slice(index + 1);
        expect((IBANS.includes(valid) ? judgeIban : judgeRoutingNumber)(wrong).status).toBe('invalid');
      },
    ),
  );
});

test.each(ROUTING_NUMBERS)('%s is a routing number, and leading zeros survive', (routingNumber) => {
  expect(checkBankAccount({ routingNumber, accountNumber: '000-123 456' })).toEqual({
    ok: true,
    account: { scheme: 'ach', country: 'US', routingNumber, accountNumber: '000123456' },
  });
  expect(new Input(accountNumberFormat).type('000123').entry.value).toBe('000123');
});

test.each([
  [{}, 'routingNumber', 'required'],
  [{ routingNumber: '000000000', accountNumber: '1234' }, 'routingNumber', 'invalid_routing_number'],
  [{ routingNumber: '11000015', accountNumber: '1234' }, 'routingNumber', 'incomplete_routing_number'],
  [{ routingNumber: '011000015' }, 'accountNumber', 'required'],
  [{ routingNumber: '011000015', accountNumber: '123' }, 'accountNumber', 'incomplete_account_number'],
  [{ routingNumber: '011000015', accountNumber: '1'.repeat(18) }, 'accountNumber', 'invalid_account_number'],
  [{ routingNumber: '011000015', accountNumber: '1.2345E+11' }, 'accountNumber', 'invalid_account_number'],
  [{ iban: 'DE8937040044053201300' }, 'iban', 'incomplete_iban'],
  [{ iban: 'DE893704004405320130000' }, 'iban', 'invalid_iban'],
  [{ iban: 'US89' }, 'iban', 'invalid_iban'],
  [{ iban: IBANS[0], accountNumber: '1234' }, 'iban', 'invalid_iban'],
])('refuses %j', (details, field, code) => {
  expect(checkBankAccount(details)).toMatchObject({ ok: false, field, code });
});

test('a confirmation is wrong only once it departs from the account number', () => {
  expect(
    ['', '00', '0012', '01', '00123'].map((typed) => judgeAccountConfirmation(typed, '0012').status),
  ).toEqual(['empty', 'incomplete', 'complete', 'invalid', 'invalid']);
});
