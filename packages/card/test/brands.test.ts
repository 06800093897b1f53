import validator from 'card-validator';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_RULES } from '../src/brands/rules.ts';
import { BRAND_NAMES, brandDisplayName, detectBrand } from '../src/index.ts';
import { digits, fc, numberFrom } from './support/generate.ts';

test('the list of names is the table', () => {
  expect(BRAND_NAMES.toSorted()).toEqual([...BUILT_IN_RULES.keys()].toSorted());
});

test.each([
  ['222099', null],
  ['222100', 'mastercard'],
  ['272099', 'mastercard'],
  ['272100', null],
  ['509051', 'elo'],
  ['451416', 'elo'],
  ['451400', 'visa'],
  ['506102', 'verve'],
  ['508499', 'maestro'],
  ['508500', 'rupay'],
  ['607984', 'rupay'],
  ['652149', 'discover'],
  ['652150', 'rupay'],
  ['968201', 'mada'],
  ['588845', 'mada'],
  ['5019', 'dankort'],
  ['6703', 'bancontact'],
  ['581752', 'cartes-bancaires'],
  ['1354', 'uatp'],
  ['1800', 'jcb'],
])('%s is %s', (prefix, brand) => {
  expect(detectBrand(prefix)).toMatchObject({ brand, networks: brand ? [brand] : [] });
});

test.each(['', '4', '45141', '5', '6', '65', '1', '501'])(
  'claims no brand for %j, where several remain',
  (prefix) => {
    const { brand, possible } = detectBrand(prefix);
    expect(brand).toBeNull();
    expect(possible.length).toBeGreaterThan(1);
  },
);

test.each([
  ['4000002500001001', ['visa', 'cartes-bancaires']],
  ['5555552500001001', ['mastercard', 'cartes-bancaires']],
  ['4000002500003155', ['visa']],
  ['4571', ['visa', 'dankort']],
  ['446404', ['visa', 'mada']],
  ['529415', ['mastercard', 'mada']],
  ['479658', ['visa', 'bancontact']],
])('%s has the networks %j', (number, networks) => {
  expect(detectBrand(number)).toMatchObject({ brand: networks[0], networks });
});

test('agrees with card-validator at the edges of all its ranges, but where an added brand is narrower', () => {
  const original: string[] = Object.values(validator.creditCardType.types);
  const edges = [...BUILT_IN_RULES.values()]
    .flatMap(({ patterns }) => patterns.flat())
    .flatMap((prefix) => [prefix - 1, prefix, prefix + 1])
    .flatMap((prefix) => ['0', '9'].map((digit) => String(prefix).padEnd(16, digit)))
    .map((number) => ({ number, brand: detectBrand(number).brand }))
    .filter(({ brand }) => !brand || original.includes(brand));
  expect(edges.length).toBeGreaterThan(1000);
  expect(
    edges.filter(({ number, brand }) => brand !== (validator.number(number).card?.type ?? null)),
  ).toEqual([]);
});

test('typing on never turns a claimed brand into another, nor finds a network ruled out', () => {
  const prefixes = [...BUILT_IN_RULES.values()].flatMap(({ patterns }) => patterns.flat().map(String));
  fc.assert(
    fc.property(fc.constantFrom(...prefixes), fc.nat(8), digits(16), (prefix, kept, tail) => {
      const number = numberFrom(prefix.slice(0, kept) + tail);
      const final = detectBrand(number);
      fc.pre(final.brand !== null);
      for (let length = 0; length < 16; length++) {
        const { brand, possible } = detectBrand(number.slice(0, length));
        expect([null, final.brand]).toContain(brand);
        expect(possible).toEqual(expect.arrayContaining(final.networks));
      }
    }),
  );
});

describe("the operator's ranges", () => {
  test.each([
    ['add a brand', 'shop-card', '990000', '990099', '990042', ['shop-card']],
    ['add to a brand', 'rupay', '82', '82', '8201', ['rupay']],
    ['take a range from a wider one', 'elo', '424242', '424242', '424242', ['elo']],
    ['win a tie', 'discover', '606282', '606282', '606282', ['discover']],
    ['co-badge a Visa range', 'cartes-bancaires', '4970', '4979', '497010', ['visa', 'cartes-bancaires']],
    ['co-badge with a new network', 'eftpos', '521729', '521729', '521729', ['mastercard', 'eftpos']],
    ['may use any name', 'constructor', '99', '99', '99', ['constructor']],
  ])('%s', (_, brand, from, to, number, networks) => {
    expect(detectBrand(number, [{ brand, from, to }]).networks).toEqual(networks);
    expect(detectBrand(number).networks).not.toEqual(networks);
  });
});

test('names brands for shoppers', () => {
  expect(['american-express', 'cartes-bancaires', 'mada', 'shop-card'].map(brandDisplayName)).toEqual([
    'American Express',
    'Cartes Bancaires',
    'mada',
    'Shop Card',
  ]);
});
