import {
  checkoutConsent,
  checkoutOptions,
  checkoutStrings,
  checkoutTheme,
} from '@cardframe/protocol/frames/checkout';
import * as z from '@cardframe/protocol/frames/schema';
import { decimalsOf } from './amount.ts';
import { optionsFromAttributes } from './attributes.ts';
import { COUNTRIES } from './countries.ts';
import type { CheckoutData } from './types.ts';

export const METHODS = ['card', 'ach', 'iban'] as const;
export type Method = (typeof METHODS)[number];

const EXTRAS = ['name', 'postalCode', 'address'];
/** Chosen so that a consent, with its name filled in, stays within what a token takes. */
const LONGEST = { name: 100, description: 300, button: 100, consent: 1500 };

const schema = z.object(checkoutOptions);
const request = z.object({ attributes: z.optional(z.record(z.string)) });

export type Options = Omit<z.Infer<typeof schema>, 'methods' | 'collect' | 'button'> & {
  methods: Method[];
  collect: string[];
  button?: string | false;
};

/** JSON in which null counts as absent. */
export function withoutNulls(json: string): unknown {
  return JSON.parse(json, (_, value) => value ?? undefined);
}

export function checkNames(what: string, names: readonly string[], known: readonly string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`Unknown ${what} "${unknown}". Use ${known.join(', ')}.`);
}

export function demand(holds: unknown, option: string, rule: string): void {
  if (!holds) throw new Error(`Option "${option}" ${rule}.`);
}

function checkKeys(what: string, given: unknown, known: object): void {
  if (given && typeof given === 'object') checkNames(what, Object.keys(given), Object.keys(known));
}

function isLocale(tag: string): boolean {
  try {
    return Boolean(new Intl.Locale(tag));
  } catch {
    return false;
  }
}

function parseOptions(json: string): z.Infer<typeof schema> {
  const { attributes: _, ...rest } = withoutNulls(json) as Record<string, unknown>;
  const { attributes } = z.parse(request, JSON.parse(json));
  const given = { ...rest, ...(attributes && optionsFromAttributes(attributes)) };
  checkKeys('option', given, checkoutOptions);
  checkKeys('theme option', given.theme, checkoutTheme);
  checkKeys('group of strings', given.strings, checkoutStrings);
  checkKeys('consent', given.consent, checkoutConsent);
  const { amount = 0 } = given;
  demand(
    Number.isSafeInteger(amount) && (amount as number) >= 0,
    'amount',
    'must be a whole number of minor units, such as 1999 for 19.99',
  );
  return z.parse(schema, given);
}

/** The options, cleaned and with their defaults. Throws an error that names the first wrong one. */
export function readOptions(json: string, { currencies, texts }: CheckoutData): Options {
  const given = parseOptions(json);
  const { amount, button, consent, container, collect = [] } = given;
  const methods = [...new Set(given.methods ?? ['card'])] as Method[];
  const currency = given.currency?.trim().toUpperCase();
  const country = given.country?.trim().toUpperCase();
  const locale = given.locale?.trim().replaceAll('_', '-') || undefined;
  const name = given.name?.trim();

  checkNames('method', methods, METHODS);
  checkNames('entry of collect', collect, EXTRAS);
  checkKeys('text', given.strings?.texts, texts);
  demand(methods.length, 'methods', 'must name at least one method');
  demand(amount === undefined || currency, 'currency', 'must come with "amount"');
  demand(!currency || decimalsOf(currency, currencies) !== undefined, 'currency', 'must be an ISO 4217 code');
  demand(!country || COUNTRIES.includes(country), 'country', 'must be a two-letter ISO 3166 code');
  demand(!locale || isLocale(locale), 'locale', 'must be a language tag, such as de-CH');
  demand(!button || typeof button === 'string', 'button', 'must be a label, or false');
  demand(button !== false || container, 'button', 'cannot be false in a dialog, which covers your button');
  demand((given.timeout ?? 1) > 0, 'timeout', 'must be a positive number of milliseconds');
  for (const option of ['name', 'description', 'button'] as const)
    demand(String(given[option]).length <= LONGEST[option], option, `may have ${LONGEST[option]} characters`);
  for (const method of methods) {
    if (method === 'card') continue;
    const own = consent?.[method] ?? '';
    demand(name || own.trim(), 'name', 'is needed for a bank debit, whose consent says who takes the money');
    demand(own.length <= LONGEST.consent, `consent.${method}`, `may have ${LONGEST.consent} characters`);
    demand(amount !== undefined || !own.includes('{amount}'), 'amount', `is needed by consent.${method}`);
  }
  return { ...given, methods, collect, currency, country, locale, name, button: button as Options['button'] };
}
