import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAmount, shopperLocale } from '../../src/checkout/amount.ts';

test.each([
  [1999, 'EUR', 2, 'de-DE', '19,99 €'],
  [1999, 'JPY', 0, 'en-US', '¥1,999'],
  [1999, 'KWD', 3, 'en-US', 'KWD 1.999'],
  [5000, 'IQD', 3, 'en-US', 'IQD 5'],
  [5250, 'IQD', 3, 'en-US', 'IQD 5.250'],
  [12_345_600, 'INR', 2, 'en-IN', '₹1,23,456.00'],
])('%i %s', (amount, currency, decimals, locale, shown) => {
  expect(formatAmount(amount, currency, decimals, locale).replace(/\s/g, ' ')).toBe(shown);
});

test('what is shown is the amount, never a rounded one', () => {
  const currencies = fc.constantFrom(['USD', 2], ['IDR', 2], ['HUF', 2], ['IQD', 3], ['BHD', 3], ['ISK', 0]);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 99_999_999_999 }), currencies, (amount, [currency, decimals]) => {
      const [whole, fraction = ''] = formatAmount(amount, currency, decimals, 'en')
        .replace(/[^\d.]/g, '')
        .split('.');
      expect(Number(whole + fraction.padEnd(decimals, '0'))).toBe(amount);
    }),
    { seed: 1 },
  );
});

test.each([
  [undefined, ['fr-CH', 'en'], 'fr-CH'],
  ['de', ['en-US', 'de-AT'], 'de-AT'],
  ['de', ['en-US'], 'de'],
  ['de-DE', ['de-CH'], 'de-DE'],
  [undefined, ['en-US@posix'], 'en'],
])('locale %s in a browser set to %j gives %s', (named, preferred, expected) => {
  expect(shopperLocale(named, preferred)).toBe(expected);
});
