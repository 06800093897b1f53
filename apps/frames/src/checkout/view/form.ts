import { element } from '../../shared/dom.ts';
import type { Context } from '../context.ts';
import type { Method } from '../options.ts';
import type { CheckoutData } from '../types.ts';
import { createAddressPart } from './address-part.ts';
import { createBankPart } from './bank-part.ts';
import { createCardPart } from './card-part.ts';
import { createConsentPart } from './consent-part.ts';
import type { Part } from './part.ts';
import { setChildren } from './section.ts';
import { createTabs } from './tabs.ts';

/** All that the shopper fills in. Only the chosen method is in the document; the others keep what was typed. */
export function createForm(data: CheckoutData, changed: () => void): Part {
  const address = createAddressPart(data);
  const byMethod: Record<Method, Part[]> = {
    card: [createCardPart(data), address],
    ach: [createBankPart(data, 'ach'), address, createConsentPart('ach')],
    iban: [createBankPart(data, 'iban'), address, createConsentPart('iban')],
  };
  const panel = element('div', { id: 'panel', oninput: changed });
  const tabs = createTabs(panel, (method) => {
    choose(method);
    changed();
  });
  let context: Context;
  let chosen: Method;
  let parts: Part[] = [];

  function choose(method: Method): void {
    chosen = method;
    parts = byMethod[method].filter(
      (part) => part !== address || context.options.collect.includes('address'),
    );
    for (const part of parts) part.configure(context);
    tabs.show(context, method);
    setChildren(
      panel,
      parts.map((part) => part.element),
    );
  }

  return {
    element: element('div', { className: 'form' }, tabs.element, panel),
    configure(next) {
      context = next;
      const { methods } = context.options;
      choose(methods.includes(chosen) ? chosen : methods[0]!);
    },
    request() {
      const shares = parts.map((part) => part.request());
      if (shares.every(Boolean)) return Object.assign({}, ...shares);
      panel.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    },
    clear() {
      for (const part of Object.values(byMethod).flat()) part.clear();
    },
  };
}
