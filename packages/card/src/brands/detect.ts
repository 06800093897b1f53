import type { Brand } from './names.ts';
import { BUILT_IN_RULES, brandRules } from './rules.ts';

/** Prefixes that the operator assigns to a brand. `from` and `to` are equally long. */
export interface BrandRange {
  brand: string;
  from: string;
  to: string;
}

export interface Detection {
  /** Null while several brands remain, and when none does. */
  brand: Brand | null;
  /** The networks that can carry the card, the brand first. More than one on a co-badged card. */
  networks: Brand[];
  /** Every network that the number may yet turn out to have. */
  possible: Brand[];
}

interface Span {
  brand: Brand;
  low: number;
  high: number;
}

/** Prefixes are compared as numbers of this many digits, which a double holds exactly. */
const WIDTH = 15;

function toSpan(brand: Brand, from: string | number, to = from): Span {
  const pad = (prefix: string | number, digit: string): number =>
    Number(String(prefix).slice(0, WIDTH).padEnd(WIDTH, digit));
  return { brand, low: pad(from, '0'), high: pad(to, '9') };
}

const BUILT_IN_SPANS = [...BUILT_IN_RULES].flatMap(([brand, { patterns }]) =>
  patterns.map((pattern) => toSpan(brand, ...([pattern].flat() as [number, number?]))),
);

const NO_RANGES: readonly BrandRange[] = [];
// An import asks a million times with the same ranges.
const tables = new WeakMap<readonly BrandRange[], Span[]>();

/** The operator's spans and the built-in ones, narrowest first. */
function spansWith(ranges: readonly BrandRange[]): Span[] {
  const table =
    tables.get(ranges) ??
    ranges
      .map(({ brand, from, to }) => toSpan(brand, from, to))
      .concat(BUILT_IN_SPANS)
      .sort((a, b) => a.high - a.low - (b.high - b.low));
  tables.set(ranges, table);
  return table;
}

const isDomestic = ({ brand }: Span): boolean | undefined => brandRules(brand).domestic;
const takesCoBadges = (brand: Brand): boolean => brand === 'visa' || brand === 'mastercard';
const brandsOf = (spans: Span[]): Brand[] => [...new Set(spans.map(({ brand }) => brand))];

/** Finds the brand of a number, or of its first digits. The narrowest range wins; on a tie, the operator's. */
export function detectBrand(digits: string, ranges = NO_RANGES): Detection {
  const typed = toSpan('', digits);
  const covers = ({ low, high }: Span): boolean => low <= typed.low && high >= typed.high;
  // A range is out of the running once a narrower one holds every number that starts like this.
  const contenders = (spans: Span[]): Span[] => spans.slice(0, spans.findIndex(covers) + 1 || undefined);

  const touched = spansWith(ranges).filter(({ low, high }) => low <= typed.high && high >= typed.low);
  const international = contenders(touched.filter((span) => !isDomestic(span)));
  const domestic = touched.filter(isDomestic);

  const hosts = brandsOf(international);
  const shared = hosts.some(takesCoBadges);
  const remaining = shared ? international : contenders(touched);
  const [brand, rival] = brandsOf(remaining);
  const possible = brandsOf(shared ? [...international, ...domestic] : remaining);
  if (!brand || rival) return { brand: null, networks: [], possible };
  return {
    brand,
    networks: shared ? brandsOf([...remaining, ...domestic.filter(covers)]) : [brand],
    possible,
  };
}
