import type { Card, PaymentInstrument } from '../vault/instrument.ts';

/** Why a connector that takes only cards, and can route to these `networks`, cannot take `instrument`. */
export function cardRefusal(
  processor: string,
  instrument: PaymentInstrument,
  networks: Record<string, string>,
): string | undefined {
  if (instrument.type !== 'card') return `The ${processor} connector takes cards only.`;
  const { network, expMonth } = instrument.card;
  if (expMonth === undefined) return `The ${processor} connector needs the card's expiry date.`;
  // Paying through another network would overrule the shopper, whose choice is a right in the EEA.
  if (network && !Object.hasOwn(networks, network))
    return `The ${processor} connector cannot route a card to the network ${network}.`;
  return undefined;
}

export function cardOf(instrument: PaymentInstrument): Card {
  if (instrument.type !== 'card') throw new Error('This connector takes cards only.');
  return instrument.card;
}

/** Our name for the network that the processor calls `theirs`. */
export function ourNetwork(networks: Record<string, string>, theirs?: string | null): string | undefined {
  return Object.keys(networks).find((ours) => networks[ours] === theirs);
}
