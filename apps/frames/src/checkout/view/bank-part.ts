import { BANK_KINDS } from '../../bank/kinds.ts';
import { bankRequest } from '../../bank/request.ts';
import type { CheckoutData } from '../types.ts';
import { selectCell } from './cells.ts';
import type { Part } from './part.ts';
import { createSection } from './section.ts';

const TYPES = {
  ach: ['name', 'routingNumber', 'accountNumber', 'accountNumberConfirmation'],
  iban: ['name', 'iban'],
};

const PLACEHOLDERS = {
  routingNumber: '123456789',
  accountNumber: '000123456789',
  accountNumberConfirmation: '000123456789',
  iban: 'DE00 0000 0000 0000 0000 00',
};

export function createBankPart({ key, bank: words }: CheckoutData, scheme: 'ach' | 'iban'): Part {
  const kinds = Object.fromEntries(TYPES[scheme].map((type) => [type, BANK_KINDS[type]!]));
  const section = createSection(scheme, { key, words: { ...words, placeholders: PLACEHOLDERS } }, kinds);
  const holder = selectCell('holderType');
  const account = selectCell('accountType');
  return {
    element: section.element,
    configure(context) {
      const { say } = context;
      holder.offer(say('holderType'), [
        [say('individual'), 'individual'],
        [say('company'), 'company'],
      ]);
      account.offer(say('accountType'), [
        [say('checking'), 'checking'],
        [say('savings'), 'savings'],
      ]);
      // Only ACH tells a checking account from a savings account.
      const choices = scheme === 'ach' ? [holder.cell, account.cell] : [holder.cell];
      section.arrange(context, say('bankDetails'), [...TYPES[scheme].map((type) => [type]), choices]);
    },
    request() {
      const values = section.collect();
      const accountType = scheme === 'ach' ? account.select.value : undefined;
      return values && bankRequest(values, { holderType: holder.select.value, accountType });
    },
    clear: section.clear,
  };
}
