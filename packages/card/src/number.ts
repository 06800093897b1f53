import luhn10 from 'card-validator/dist/luhn-10.js';
import { type BrandRange, detectBrand } from './brands/detect.ts';
import type { Brand } from './brands/names.ts';
import { brandRules } from './brands/rules.ts';
import { complete, incomplete, invalid, MISSING, type Verdict } from './verdict.ts';

export const luhn: (digits: string) => boolean = luhn10;

export interface NumberOptions {
  ranges?: readonly BrandRange[];
  /** The brands that the form takes. All, if absent. */
  accepted?: readonly Brand[];
}

export interface NumberVerdict extends Verdict {
  brand: Brand | null;
  /** All of the card's networks, the brand first. */
  networks: Brand[];
  /** Those of them that the form takes. The shopper chooses if there are several. */
  choices: Brand[];
}

export function judgeNumber(digits: string, { ranges, accepted }: NumberOptions = {}): NumberVerdict {
  const { brand, networks, possible } = detectBrand(digits, ranges);
  const isAccepted = (network: Brand): boolean => !accepted || accepted.includes(network);
  const found = { brand, networks, choices: networks.filter(isAccepted) };

  if (!digits) return { ...found, ...MISSING };
  if (!possible.length) return { ...found, ...invalid('invalid_number') };
  if (!possible.some(isAccepted)) return { ...found, ...invalid('brand_not_accepted') };
  const verdict = judgeLengthAndChecksum(digits, brand);
  // A short number can be whole while a longer prefix of an accepted network is still open.
  const refused = !verdict.code && !found.choices.length;
  return { ...found, ...(refused ? incomplete('brand_not_accepted') : verdict) };
}

function judgeLengthAndChecksum(digits: string, brand: Brand | null): Verdict {
  const { lengths, skipsLuhn, oftenLong } = brandRules(brand);
  const { length } = digits;
  const longest = lengths.at(-1)!;
  if (brand && lengths.includes(length) && (skipsLuhn || luhn(digits))) {
    return complete(length === longest || (length === 16 && !oftenLong));
  }
  if (length >= longest) return invalid('invalid_number');
  // Whoever stops at 16 digits or more has mistyped rather than left off, though 19 may still follow.
  return incomplete(length < 16 ? 'incomplete_number' : 'invalid_number');
}
