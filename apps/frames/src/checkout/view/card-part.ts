import { CARD_KINDS } from '../../card/kinds.ts';
import { cardRequest } from '../../card/request.ts';
import type { CheckoutData } from '../types.ts';
import type { Part } from './part.ts';
import { createSection } from './section.ts';

export function createCardPart({ key, ranges, card: words }: CheckoutData): Part {
  const types = ['number', 'expiry', 'cvv', 'name', 'postalCode'];
  const kinds = Object.fromEntries(types.map((type) => [type, CARD_KINDS[type]!]));
  const section = createSection('card', { key, ranges, words }, kinds);
  return {
    element: section.element,
    configure(context) {
      const { collect, strings } = context.options;
      const rows = [['number'], ['expiry', 'cvv']];
      if (collect.includes('name')) rows.push(['name']);
      if (collect.includes('postalCode') && !collect.includes('address')) rows.push(['postalCode']);
      section.arrange(context, strings?.labels?.card ?? words.labels.card!, rows);
    },
    request() {
      const values = section.collect();
      return values && cardRequest(values, {}, section.group);
    },
    clear: section.clear,
  };
}
