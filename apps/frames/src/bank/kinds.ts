import {
  accountNumberFormat,
  ibanFormat,
  judgeAccountConfirmation,
  judgeAccountNumber,
  judgeIban,
  judgeRoutingNumber,
  routingNumberFormat,
} from '@cardframe/card';
import { nameKind } from '../fields/holder-kinds.ts';
import type { Kind } from '../fields/types.ts';

export const BANK_KINDS: Record<string, Kind> = {
  routingNumber: { numeric: true, format: () => routingNumberFormat, judge: judgeRoutingNumber },
  accountNumber: {
    numeric: true,
    format: () => accountNumberFormat,
    judge: judgeAccountNumber,
    fact: (digits) => digits,
  },
  accountNumberConfirmation: {
    numeric: true,
    format: () => accountNumberFormat,
    judge: (digits, { group }) => judgeAccountConfirmation(digits, group.facts.accountNumber ?? ''),
  },
  iban: { format: () => ibanFormat, judge: judgeIban },
  name: nameKind,
};
