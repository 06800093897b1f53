export const BRAND_NAMES = [
  'visa',
  'mastercard',
  'american-express',
  'diners-club',
  'discover',
  'jcb',
  'unionpay',
  'maestro',
  'elo',
  'mir',
  'hiper',
  'hipercard',
  'troy',
  'naranja',
  'verve',
  'rupay',
  'mada',
  'dankort',
  'bancontact',
  'cartes-bancaires',
  'uatp',
] as const;

export type BuiltInBrand = (typeof BRAND_NAMES)[number];

/** A built-in brand, or one that the operator's ranges name. */
export type Brand = BuiltInBrand | (string & {});
