import type { Extra } from '@cardframe/protocol/frames/to-field';
import type { Group, Values } from '../fields/types.ts';
import { browserFacts } from '../shared/browser-facts.ts';

/** The body of the token request for a card, or for a saved card's code. */
export function cardRequest(values: Values, extra: Extra, { form, facts }: Group): object {
  const { number, cvv } = values;
  const { paymentMethod } = form;
  const browser = browserFacts();
  if (paymentMethod && !number) return { type: 'cvv', paymentMethod, cvv: cvv ?? '', browser };
  const [expMonth = values.expiryMonth, expYear = values.expiryYear] = values.expiry?.split('/') ?? [];
  const name = values.name || extra.name;
  const postalCode = values.postalCode || extra.postalCode;
  return {
    type: 'card',
    card: { number, expMonth, expYear, cvv, name, postalCode, network: facts.number },
    cvvOptional: cvv === undefined,
    browser,
  };
}
