import { nameKind, postalCodeKind } from '../../fields/holder-kinds.ts';
import type { Kind } from '../../fields/types.ts';
import { judgeAddressLine } from '../address-line.ts';
import type { Context } from '../context.ts';
import { countryChoices, likelyCountry, WITH_POSTAL_CODE, WITH_STATE } from '../countries.ts';
import type { CheckoutData } from '../types.ts';
import { selectCell } from './cells.ts';
import type { Part } from './part.ts';
import { createSection } from './section.ts';

const lineKind = (token: string, longest: number): Kind => ({
  token: `billing ${token}`,
  clean: nameKind.clean,
  judge: (text) => judgeAddressLine(text, longest),
  // The painter would have phones type it in capitals, as a postal code.
  extras: [({ input, painters }) => painters.push(() => input.setAttribute('autocapitalize', 'words'))],
});

const KINDS = {
  line1: lineKind('address-line1', 200),
  line2: lineKind('address-line2', 200),
  city: lineKind('address-level2', 100),
  postalCode: postalCodeKind,
  state: lineKind('address-level1', 100),
};

/** The same inputs for every country, so that the frame's size does not tell which was chosen. */
export function createAddressPart({ key, card }: CheckoutData): Part {
  const section = createSection('address', { key, words: card }, KINDS);
  const { cell, select, offer } = selectCell('country');
  const choices = countryChoices(document.documentElement.lang);
  let context: Context;
  let suggested = '';

  function arrange(): void {
    const { say } = context;
    const optional = {
      line2: true,
      postalCode: !WITH_POSTAL_CODE.includes(select.value),
      state: !WITH_STATE.includes(select.value),
    };
    for (const [type, holds] of Object.entries(optional))
      section.controls[type]!.options = holds ? { optional: true, placeholder: say('optional') } : {};
    const { required, invalid_postal_code } = card.errors;
    section.group.words = {
      ...card,
      labels: {
        ...card.labels,
        line1: say('line1'),
        line2: say('line2'),
        city: say('city'),
        state: say('state'),
      },
      errors: {
        required: required!,
        invalid_postal_code: invalid_postal_code!,
        invalid_address: say('wrongAddress'),
      },
    };
    section.arrange(context, say('address'), [
      [cell],
      ['line1'],
      ['line2'],
      ['city', 'postalCode'],
      ['state'],
    ]);
  }
  select.autocomplete = 'billing country';
  select.onchange = arrange;

  return {
    element: section.element,
    configure(next) {
      context = next;
      offer(context.say('country'), choices);
      if (suggested !== (suggested = context.options.country || likelyCountry(context.locale)))
        select.value = suggested;
      arrange();
    },
    request() {
      const values = section.collect();
      const filled = Object.entries({ ...values, country: select.value }).filter(([, value]) => value);
      return values && { billing: { address: Object.fromEntries(filled) } };
    },
    clear: section.clear,
  };
}
