// card-validator's own table, without the code that clones it on every look-up and keeps additions in a global.
import validatorTable from 'credit-card-type/dist/lib/card-types.js';
import { ADDED_RULES } from './added.ts';
import type { Brand } from './names.ts';

export type SecurityCodePolicy = 'required' | 'optional' | 'hidden';

export interface BrandRules {
  niceType?: string;
  /** Prefixes, and ranges of prefixes as [from, to]. */
  patterns: (number | number[])[];
  /** The digits after which the number is spaced. */
  gaps: number[];
  /** In rising order. */
  lengths: number[];
  /** Absent where the code may have three digits or four. */
  code?: { size: number };
  codePolicy?: SecurityCodePolicy;
  skipsLuhn?: boolean;
  /** Numbers of more than 16 digits are common, so that a valid 16 may be only a beginning. */
  oftenLong?: boolean;
  /** A national network, which shares its cards in Visa's and Mastercard's ranges with them. */
  domestic?: boolean;
}

const USUAL: BrandRules = { patterns: [], gaps: [4, 8, 12], lengths: [16], code: { size: 3 } };

/** For a brand that only the operator's ranges name, and while the brand is not known. */
const UNLISTED: BrandRules = {
  patterns: [],
  gaps: USUAL.gaps,
  lengths: [12, 13, 14, 15, 16, 17, 18, 19],
  oftenLong: true,
  domestic: true,
};

export const BUILT_IN_RULES = new Map<Brand, BrandRules>(
  Object.keys({ ...validatorTable, ...ADDED_RULES }).map((brand) => [
    brand,
    { ...USUAL, ...validatorTable[brand], ...ADDED_RULES[brand] },
  ]),
);

export function brandRules(brand?: Brand | null): BrandRules {
  return BUILT_IN_RULES.get(brand ?? '') ?? UNLISTED;
}

/** The brand's name as shoppers know it. */
export function brandDisplayName(brand: Brand): string {
  return (
    brandRules(brand).niceType ?? brand.replace(/-/g, ' ').replace(/\b\w/g, (letter) => letter.toUpperCase())
  );
}
