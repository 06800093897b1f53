import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstIdAt, newId, newSecret, splitSecret } from '../../src/ids.ts';
import { allowsOrigin } from '../../src/merchants/origins.ts';

const time = fc.integer({ min: 0, max: 5e12 });

test('ids sort by time, then by order of creation', () => {
  fc.assert(
    fc.property(time, fc.nat(3), (now, step) => {
      const [first, second] = [newId('x', now), newId('x', now + step)];
      expect([firstIdAt('x', now) < first, first < second, second < firstIdAt('x', now + step + 1)]).toEqual([
        true,
        true,
        true,
      ]);
    }),
    { seed: 1 },
  );
});

test('an id and its secret come apart again', () => {
  fc.assert(
    fc.property(time, (now) => {
      const parts = { id: newId('tok', now), secret: newSecret() };
      expect(splitSecret('tok', parts.id + parts.secret)).toEqual(parts);
    }),
    { seed: 1 },
  );
});

test.each([
  ['https://shop.example', 'https://shop.example', true],
  ['https://shop.example:443', 'https://shop.example', true],
  ['https://shop.example', 'http://shop.example', false],
  ['https://shop.example', 'https://shop.example:8443', false],
  ['https://shop.example', 'https://shop.example.evil.example', false],
  ['https://*.shop.example', 'https://a.b.shop.example', true],
  ['https://*.shop.example', 'https://shop.example', false],
  ['https://*.shop.example', 'https://evilshop.example', false],
  ['http://localhost:*', 'http://localhost:5173', true],
  ['http://localhost:*', 'null', false],
])('%s allows %s: %s', (pattern, origin, allowed) => {
  expect(allowsOrigin([pattern], origin)).toBe(allowed);
});
