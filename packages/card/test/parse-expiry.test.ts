import { expect, test } from 'vitest';
import { parseExpiry } from '../src/index.ts';
import { fc } from './support/generate.ts';

test.each([
  '03/30',
  '3/30',
  '03 / 2030',
  '3-2030',
  '03.30',
  '03 30',
  '0330',
  '330',
  '330.0',
  '032030',
  '32030',
  '2030-03',
  '2030/3',
  '203003',
  '30/03',
  '3003',
  '20300331',
  '2030-03-31',
  '2030-03-01T00:00:00.000Z',
  '3/1/2030',
  '01.03.2030',
  '3/1/30',
  '31/03/2030',
  '3/1/2030 0:00',
  '3/1/2030 12:00:00 AM',
  '47543',
  'Mar-30',
  '30-Mar',
  'March 2030',
  '1-Mar-30',
  'March 31, 2030',
  'März 2030',
  'Mrz 30',
  'mars 2030',
  'marzo de 2030',
  'март 2030',
  '2030年3月',
  '０３／３０',
  '٠٣/٣٠',
  '\u200e03/\u200b30\n',
  "'03/30",
  '="0330"',
  'Exp. 03/30',
  'VALID THRU 03/30',
  'gültig bis 03/30',
])('%j is March 2030', (text) => {
  expect(parseExpiry(text)).toEqual({ expMonth: 3, expYear: 2030 });
});

test.each([
  '',
  'never',
  '3',
  '12',
  '13/30',
  '00/30',
  '12/3',
  '12/203',
  '12/3030',
  '04/05/2030',
  '1/2/3/4',
  'March',
  '4242424242424242',
  '03/30'.padEnd(200),
])('%j is no expiry, or could be two', (text) => {
  expect(parseExpiry(text)).toBeNull();
});

test('reads a month and year as Intl writes them in each language of the fields', () => {
  const language = fc.constantFrom(...'en de fr es it nl pt sk ru zh ja th he ar ar-EG'.split(' '));
  const style = fc.constantFrom('numeric', '2-digit', 'short', 'long');
  fc.assert(
    fc.property(
      language,
      style,
      fc.integer({ min: 1, max: 12 }),
      fc.integer({ min: 2000, max: 2080 }),
      (locale, month, expMonth, expYear) => {
        const text = new Date(expYear, expMonth - 1, 15).toLocaleDateString(locale, {
          month,
          year: 'numeric',
          calendar: 'gregory',
        });
        expect(parseExpiry(text), text).toEqual({ expMonth, expYear });
      },
    ),
    { numRuns: 2000 },
  );
});
