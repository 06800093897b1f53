import type { CheckoutData } from './types.ts';

export function decimalsOf(currency: string, currencies: CheckoutData['currencies']): number | undefined {
  const found = Object.entries(currencies).find(([, codes]) => codes.split(/\s+/).includes(currency));
  return found && Number(found[0]);
}

/** The shopper's own locale. Where the merchant names only a language, the shopper's region of it. */
export function shopperLocale(named: string | undefined, preferred: readonly string[]): string {
  const wanted = named ? preferred.filter((tag) => tag.startsWith(`${named.toLowerCase()}-`)) : preferred;
  for (const tag of wanted) {
    try {
      return String(new Intl.Locale(tag));
    } catch {
      // Some systems give tags such as "en-US@posix".
    }
  }
  return named ?? 'en';
}

/** Never rounds: decimals that people do not usually write, as in rupiah, appear when the amount has them. */
export function formatAmount(amount: number, currency: string, decimals: number, locale: string): string {
  const style = { style: 'currency', currency } as const;
  const usual = new Intl.NumberFormat(locale, style).resolvedOptions().maximumFractionDigits!;
  const digits = amount % 10 ** Math.max(0, decimals - usual) ? decimals : usual;
  const exact = { ...style, minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat(locale, exact).format(amount / 10 ** decimals);
}
