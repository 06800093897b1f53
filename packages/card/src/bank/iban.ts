import { latinizeDigits } from '../digits.ts';
import type { Format } from '../input/edit.ts';
import { group } from '../input/grouped.ts';
import { type BankErrorCode, complete, incomplete, invalid, MISSING, type Verdict } from '../verdict.ts';

/** Countries by the length of their IBANs, as the ibantools package (4.5.4) lists them. */
const COUNTRIES: Record<number, string> = {
  15: 'NO',
  16: 'BE',
  18: 'AX DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'AO CV GW LY MZ PT ST',
  26: 'DZ IR IS TR',
  27: 'BI BL CF CG CM DJ FR GA GF GP GQ GR IT KM MC MF MG MQ MR NC PF PM RE SM TD TF WF YT',
  28: 'AL AZ BF BJ BY CI CY DO GT HN HU LB MA ML NE NI PL SN SV TG',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};
const MAX_LENGTH = 34;
const GAPS = [4, 8, 12, 16, 20, 24, 28, 32];

/** The length for the first country that starts like the IBAN. */
function expectedLength(iban: string): number | undefined {
  const start = ` ${iban.slice(0, 2)}`;
  const found = Object.entries(COUNTRIES).find(([, countries]) => ` ${countries}`.includes(start));
  return found && Number(found[0]);
}

/** Upper-case letters and digits, without the word IBAN that statements print in front. */
export function cleanIban(text: string): string {
  return latinizeDigits(text.normalize('NFKC'))
    .toUpperCase()
    .replace(/[^\dA-Z]/g, '')
    .replace(/^IBAN/, '');
}

export const ibanFormat: Format = {
  write: (text, caret) => group(cleanIban(text), cleanIban(text.slice(0, caret)).length, GAPS, ' '),
  limit: ({ value }) => expectedLength(value) ?? MAX_LENGTH,
};

export function judgeIban(iban: string): Verdict<BankErrorCode> {
  if (!iban) return MISSING;
  const length = expectedLength(iban);
  if (!length || iban.length > length || /\D/.test(iban.slice(2, 4))) return invalid('invalid_iban');
  if (iban.length < length) return incomplete('incomplete_iban');
  const number = (iban.slice(4) + iban.slice(0, 4)).replace(/[A-Z]/g, (letter) =>
    String(parseInt(letter, 36)),
  );
  return BigInt(number) % 97n === 1n ? complete(true) : invalid('invalid_iban');
}
