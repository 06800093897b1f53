import { currencyDecimals } from '../payments/currencies.ts';
import type { OperationResult } from './connector.ts';

/** Where a processor departs from ISO 4217, by currency. */
export type UnitRules = Record<string, { decimals?: number; /** In our units. */ multipleOf?: number }>;

export interface MinorUnits {
  /** Why the processor cannot be asked for exactly this amount, if so. Amounts are never rounded. */
  refusal(amount: number, currency: string): string | undefined;
  convert(amount: number, currency: string): number;
}

/** For a part of a payment that the processor's units cannot express. */
export const INEXPRESSIBLE_AMOUNT: OperationResult = {
  status: 'failed',
  failure: { code: 'processor_error', declineCode: 'invalid_amount' },
};

export function minorUnits(processor: string, rules: UnitRules): MinorUnits {
  function extraDecimals(currency: string): number {
    const ours = currencyDecimals(currency);
    if (ours === undefined) throw new Error(`${currency} is not a currency.`);
    return (rules[currency]?.decimals ?? ours) - ours;
  }

  function refusal(amount: number, currency: string): string | undefined {
    const step = rules[currency]?.multipleOf ?? 10 ** Math.max(0, -extraDecimals(currency));
    return amount % step === 0
      ? undefined
      : `${processor} takes ${currency} only in multiples of ${step} minor units.`;
  }

  return {
    refusal,
    convert(amount, currency) {
      const refused = refusal(amount, currency);
      if (refused) throw new Error(refused);
      const extra = extraDecimals(currency);
      return extra < 0 ? amount / 10 ** -extra : amount * 10 ** extra;
    },
  };
}
