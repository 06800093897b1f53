import { decimalsOf, formatAmount, shopperLocale } from './amount.ts';
import type { Options } from './options.ts';
import type { CheckoutData } from './types.ts';
import type { Text } from './wording/words.ts';

/** What the parts of the form draw themselves from. */
export interface Context {
  options: Options;
  locale: string;
  /** In the shopper's format. Empty without an amount. */
  amount: string;
  /** One of the checkout's texts, or the merchant's replacement for it, filled in. */
  say(text: Text): string;
  /** Fills in `{name}` and `{amount}`. */
  fill(template: string): string;
}

export function createContext({ texts, currencies }: CheckoutData, options: Options): Context {
  const { amount: minor, currency, name = '', strings } = options;
  const locale = shopperLocale(options.locale, navigator.languages);
  const amount =
    minor === undefined ? '' : formatAmount(minor, currency!, decimalsOf(currency!, currencies)!, locale);
  // Set apart, so that a Latin name or amount keeps its order inside a sentence that runs the other way.
  const isolate = (text: string): string => (document.dir === 'rtl' ? `\u2068${text}\u2069` : text);
  const fill = (template: string): string =>
    template.replace(/\{(name|amount)\}/g, (_, key) => isolate(key === 'name' ? name : amount));
  return { options, locale, amount, fill, say: (text) => fill(strings?.texts?.[text] || texts[text]) };
}
