import type { Extra } from '@cardframe/protocol/frames/to-field';
import type { Values } from '../fields/types.ts';

/** The body of the token request for a bank account. */
export function bankRequest(values: Values, { name, holderType, accountType, consent }: Extra): object {
  const { iban, routingNumber, accountNumber } = values;
  return {
    type: 'bank_account',
    bankAccount: { iban, routingNumber, accountNumber, name: values.name || name, holderType, accountType },
    consent: consent ? { text: consent } : undefined,
  };
}
