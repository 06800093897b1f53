import {
  expiryFormat,
  judgeExpiry,
  judgeMonth,
  judgeSecurityCode,
  judgeYear,
  monthFormat,
  numberFormat,
  parseExpiry,
  securityCodeFormat,
  securityCodePolicy,
  yearFormat,
} from '@cardframe/card';
import { nameKind, postalCodeKind } from '../fields/holder-kinds.ts';
import type { Kind } from '../fields/types.ts';
import { addBrandMark } from './brand-mark.ts';
import { addDropDown } from './drop-down.ts';
import { judgeNumberIn, networkOf } from './network.ts';
import { addReader } from './reader.ts';

const BIN_LENGTH = 6;

export const CARD_KINDS: Record<string, Kind> = {
  number: {
    token: 'cc-number',
    numeric: true,
    format: ({ options, group }) => numberFormat(options.separator, group.ranges),
    judge: (digits, { group }) => judgeNumberIn(group, digits),
    fact: (digits, { group }) => networkOf(group, digits) ?? '',
    disclose: (digits, { group }) =>
      group.discloseBin
        ? { length: digits.length, ...(digits.length >= BIN_LENGTH && { bin: digits.slice(0, BIN_LENGTH) }) }
        : {},
    extras: [addBrandMark, addReader],
  },
  expiry: {
    token: 'cc-exp',
    numeric: true,
    format: () => expiryFormat,
    judge: (value) => judgeExpiry(value),
  },
  expiryMonth: {
    token: 'cc-exp-month',
    numeric: true,
    format: () => monthFormat,
    judge: judgeMonth,
    fact: (month) => month,
    take: ({ expiry = '' }) => parseExpiry(expiry)?.expMonth.toString().padStart(2, '0'),
    extras: [addDropDown],
  },
  expiryYear: {
    token: 'cc-exp-year',
    numeric: true,
    format: () => yearFormat,
    judge: (year, { group }) => judgeYear(year, group.facts.expiryMonth),
    take: ({ expiry = '' }) => parseExpiry(expiry)?.expYear.toString(),
    extras: [addDropDown],
  },
  cvv: {
    token: 'cc-csc',
    numeric: true,
    format: ({ group }) => securityCodeFormat(group.facts.number),
    judge: (digits, { group }) => judgeSecurityCode(digits, group.facts.number),
    disclose(_, { group }) {
      const policy = securityCodePolicy(group.facts.number);
      return policy === 'required' ? {} : { policy };
    },
  },
  name: { ...nameKind, token: 'cc-name' },
  postalCode: postalCodeKind,
};
