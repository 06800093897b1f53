import { CARD_PARTS, type CardPart } from '../routes/route.ts';
import { unreadable } from '../text/text-body.ts';
import type { NamedField } from './selectors.ts';

/** The fields of one card. */
export type CardGroup = { number: NamedField } & Partial<Record<CardPart, NamedField>>;

function sharedDepth(a: NamedField, b: NamedField): number {
  const differs = a.ancestors.findIndex((ancestor, depth) => ancestor !== b.ancestors[depth]);
  return differs < 0 ? a.ancestors.length : differs;
}

/**
 * Gives each field to the number that it shares the closest container with. Where a container has several
 * numbers, it needs as many of the field, and they pair up in order. A field whose card has one already is left out.
 */
export function groupCards(fields: NamedField[]): CardGroup[] {
  const cards = fields.filter(({ role }) => role === 'number').map((number): CardGroup => ({ number }));
  for (const part of CARD_PARTS) {
    if (part === 'number') continue;
    let waiting = fields
      .filter(({ role }) => role === part)
      .map((field) => ({ field, depth: Math.max(...cards.map(({ number }) => sharedDepth(field, number))) }))
      .sort((a, b) => b.depth - a.depth);

    while (waiting.length > 0 && cards.length > 0) {
      const { field: first, depth } = waiting[0]!;
      const peers = waiting.filter(
        (other) => other.depth === depth && sharedDepth(first, other.field) >= depth,
      );
      const takers = cards.filter((card) => !card[part] && sharedDepth(first, card.number) >= depth);
      if (takers.length > 0 && takers.length !== peers.length)
        throw unreadable(`It is not clear which card the field ${first.selector} belongs to.`);
      for (const [index, card] of takers.entries()) card[part] = peers[index]!.field;
      waiting = waiting.filter((other) => !peers.includes(other));
    }
  }
  return cards;
}
