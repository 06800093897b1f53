import { judgeName, judgePostalCode, latinizeDigits } from '@cardframe/card';
import type { Kind } from './types.ts';

const tidy = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

export const nameKind: Kind = { token: 'name', clean: tidy, judge: judgeName };

export const postalCodeKind: Kind = {
  token: 'billing postal-code',
  clean: (text) => tidy(latinizeDigits(text.normalize('NFKC')).replace(/[\p{Cf}〒]/gu, '')),
  judge: judgePostalCode,
};
