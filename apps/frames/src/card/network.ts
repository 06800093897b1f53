import { judgeNumber, type NumberVerdict } from '@cardframe/card';
import type { BrandState } from '@cardframe/protocol/frames/to-page';
import type { Group } from '../fields/types.ts';

export function judgeNumberIn({ ranges, form }: Group, digits: string): NumberVerdict {
  return judgeNumber(digits, { ranges, accepted: form.brands });
}

/** The network to pay through: the shopper's pick, else the merchant's, else the card's first that is accepted. */
export function networkOf(group: Group, digits: string): string | undefined {
  const { brand, choices } = judgeNumberIn(group, digits);
  const wanted = [group.choice, ...(group.form.preferredNetworks ?? [])];
  return wanted.find((network) => choices.includes(network!)) ?? choices[0] ?? brand ?? undefined;
}

/** From the frame that holds the number, or that asks for a saved card's code. */
export function brandState(group: Group): BrandState | undefined {
  const number = group.controls.find(({ type }) => type === 'number');
  const network = group.facts.number;
  if (!number)
    return group.form.paymentMethod && network ? { brand: network, networks: [network] } : undefined;
  const { brand, networks } = judgeNumberIn(group, number.entry.value);
  return { brand, networks, ...(networks.length > 1 && { network }) };
}
