import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as adyen from '../../src/connectors/adyen/vocabulary.ts';
import * as stripe from '../../src/connectors/stripe/vocabulary.ts';

// What each processor is sent for 5 whole units: [currency, ours, Stripe's, Adyen's].
const FIVE_UNITS = [
  ['EUR', 500, 500, 500],
  ['HUF', 500, 500, 500],
  ['JPY', 5, 5, 5],
  ['CLP', 5, 5, 500],
  ['ISK', 5, 500, 500],
  ['UGX', 5, 500, 5],
  ['MGA', 500, 5, 500],
  ['IDR', 500, 500, 5],
  ['CVE', 500, 500, 5],
  ['KWD', 5000, 5000, 5000],
] as const;

test.for(FIVE_UNITS)('five %s keep their worth', ([currency, ours, atStripe, atAdyen]) => {
  expect([stripe.units.convert(ours, currency), adyen.units.convert(ours, currency)]).toEqual([
    atStripe,
    atAdyen,
  ]);
});

test('an amount is converted exactly or refused, never rounded', () => {
  const amounts = fc.tuple(fc.integer({ min: 0, max: 999_999_999 }), fc.constantFrom(1, 10, 100));
  const property = fc.property(
    fc.constantFrom(...FIVE_UNITS),
    amounts,
    ([currency, ours, ...theirs], [base, factor]) => {
      const amount = base * factor;
      for (const [index, { units }] of [stripe, adyen].entries()) {
        if (units.refusal(amount, currency)) expect(() => units.convert(amount, currency)).toThrow(currency);
        else
          expect(BigInt(units.convert(amount, currency)) * BigInt(ours)).toBe(
            BigInt(amount) * BigInt(theirs[index]!),
          );
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test.for([
  [
    { type: 'card_error', code: 'card_declined', decline_code: 'stolen_card' },
    'card_declined',
    'stolen_card',
  ],
  [
    { type: 'card_error', code: 'card_declined', decline_code: 'invalid_cvc' },
    'incorrect_cvv',
    'invalid_cvc',
  ],
  [
    { type: 'card_error', code: 'incorrect_number', decline_code: '' },
    'incorrect_number',
    'incorrect_number',
  ],
  [{ type: 'card_error', code: 'processing_error' }, 'processor_error', 'processing_error'],
  [{ type: 'invalid_request_error', code: 'amount_too_small' }, 'processor_error', 'amount_too_small'],
] as const)("Stripe's %o", ([error, code, declineCode]) => {
  expect(stripe.toDecline(error)).toEqual({ code, declineCode });
});

test.for([
  [{ number: '20', words: 'FRAUD' }, 'card_declined', '20'],
  [{ number: '8' }, 'incorrect_number', '8'],
  [{ words: 'not enough Balance' }, 'insufficient_funds', '12'],
  [{ words: 'Something new' }, 'card_declined', undefined],
] as const)("Adyen's %o", ([refusal, code, declineCode]) => {
  expect(adyen.refusalToDecline(refusal)).toEqual({ code, declineCode });
});
