import { type BrandRange, detectBrand } from '../brands/detect.ts';
import type { Brand } from '../brands/names.ts';
import { type BrandRules, brandRules } from '../brands/rules.ts';
import { toDigits } from '../digits.ts';
import { securityCodeLength } from '../security-code.ts';
import { digitsFormat } from './digits-format.ts';
import type { Format } from './edit.ts';
import { group } from './grouped.ts';

/** The separator may be empty, and must hold no digit. */
export function numberFormat(separator = ' ', ranges?: readonly BrandRange[]): Format {
  const rulesFor = (digits: string): BrandRules => brandRules(detectBrand(digits, ranges).brand);
  return {
    write(text, caret) {
      const digits = toDigits(text);
      const { gaps } = rulesFor(digits);
      // The table's gaps end at 12; a long number reads better with its tail apart.
      const allGaps = gaps.includes(12) ? [...gaps, 16] : gaps;
      return group(digits, toDigits(text.slice(0, caret)).length, allGaps, separator);
    },
    limit: ({ value }) => rulesFor(value).lengths.at(-1)!,
  };
}

export function securityCodeFormat(brand?: Brand | null): Format {
  return digitsFormat(securityCodeLength(brand));
}

export const yearFormat: Format = /* @__PURE__ */ digitsFormat(4);
