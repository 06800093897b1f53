import type { Scope } from '../../merchants/callers.ts';
import type { Service } from '../../service.ts';
import type { Trx } from '../../store/tables.ts';
import { spendToken } from '../../tokens/spend.ts';
import type { Card, Instrument } from '../../vault/instrument.ts';
import { openPaymentMethod } from '../../vault/payment-methods.ts';
import { openSecret } from '../../vault/secrets.ts';
import { badPlaceholder, type Placeholder } from './placeholders.ts';

/** What a placeholder stands for. */
export interface Value {
  text: string;
  /** Whether it is a number where JSON has it without quotes. */
  numeric?: boolean;
  /** How it is masked if it comes back: an account's number keeps its last four. */
  sensitive?: 'account' | 'secret';
}

const CARD_FIELDS = ['number', 'cvv', 'name', 'postalCode', 'brand', 'network'] as const;
const BANK_FIELDS = [
  'iban',
  'routingNumber',
  'accountNumber',
  'name',
  'holderType',
  'accountType',
  'country',
] as const;
const EXPIRY_FORMATS = new Map([
  ['card.expMonth', 'MM'],
  ['card.expYear', 'YYYY'],
  ['card.expiry', 'MM/YY'],
]);
const EXPIRY_FORMAT = /^(YYYY|YY|MM?)([ /.-]{0,3}(YYYY|YY|MM?))?$/;
const SENSITIVE: Record<string, Value['sensitive']> = {
  number: 'account',
  iban: 'account',
  accountNumber: 'account',
  cvv: 'secret',
};

/** Opens each source once, however often it is named. Tokens are spent. */
export async function openSources(
  service: Service,
  trx: Trx,
  scope: Scope,
  placeholders: Placeholder[],
  purpose: string,
): Promise<Map<string, Instrument>> {
  async function open(id: string): Promise<Instrument> {
    if (id.startsWith('tok_')) return (await spendToken(service, trx, scope, id, purpose)).instrument;
    if (id.startsWith('pm_')) return (await openPaymentMethod(service, trx, scope, id, purpose)).instrument;
    return { type: 'secret', secret: { value: await openSecret(service, trx, scope, id, purpose) } };
  }
  const opened = new Map<string, Instrument>();
  // In one order, so that two requests cannot each hold a token that the other waits for.
  for (const id of [...new Set(placeholders.map(({ source }) => source))].sort()) {
    if (id !== 'route') opened.set(id, await open(id));
  }
  return opened;
}

export function credentialValue(credentials: Record<string, string>, { field }: Placeholder): Value {
  if (!Object.hasOwn(credentials, field))
    throw badPlaceholder('A placeholder names a credential that the route does not have.');
  return { text: credentials[field]!, sensitive: 'secret' };
}

export function instrumentValue(instrument: Instrument, { field, format, optional }: Placeholder): Value {
  if (format && !EXPIRY_FORMATS.has(field)) throw badPlaceholder('Only the expiry takes a format.');
  const value = read(instrument, field, format);
  if (value) return value;
  if (optional) return { text: '' };
  const hint = field === 'card.cvv' ? ' A saved card keeps no security code.' : '';
  throw badPlaceholder(
    `The vault holds no ${field} for this id.${hint} End the placeholder with "?" to send it empty.`,
  );
}

function read(instrument: Instrument, field: string, format: string | undefined): Value | undefined {
  if (instrument.type === 'secret') {
    if (['', 'value', 'secret.value'].includes(field))
      return { text: instrument.secret.value, sensitive: 'secret' };
    throw badPlaceholder('A secret has only the field secret.value.');
  }
  if (instrument.type === 'bank_account')
    return pick('bankAccount', instrument.bankAccount, BANK_FIELDS, field);
  const usual = EXPIRY_FORMATS.get(field);
  if (!usual) return pick('card', instrument.card, CARD_FIELDS, field);
  const text = formatExpiry(instrument.card, format?.toUpperCase() ?? usual);
  return text ? { text, numeric: field !== 'card.expiry' && /^\d+$/.test(text) } : undefined;
}

function pick<Name extends string>(
  kind: string,
  holder: Partial<Record<Name, string>>,
  names: readonly Name[],
  field: string,
): Value | undefined {
  const name = names.find((known) => field === `${kind}.${known}`);
  if (!name) {
    const fields = [
      ...names.map((known) => `${kind}.${known}`),
      ...(kind === 'card' ? EXPIRY_FORMATS.keys() : []),
    ];
    throw badPlaceholder(`A placeholder names an unknown field. This id has ${fields.join(', ')}.`);
  }
  const text = holder[name];
  return text ? { text, sensitive: SENSITIVE[name] } : undefined;
}

function formatExpiry({ expMonth, expYear }: Card, format: string): string | undefined {
  if (!EXPIRY_FORMAT.test(format))
    throw badPlaceholder('An expiry format is made of M, MM, YY or YYYY, such as MMYY, MM/YYYY or YYYY-MM.');
  if (!expMonth || !expYear) return undefined;
  const [month, year] = [String(expMonth), String(expYear)];
  const parts: Record<string, string> = {
    M: month,
    MM: month.padStart(2, '0'),
    YY: year.slice(2),
    YYYY: year,
  };
  return format.replace(/YYYY|YY|MM?/g, (part) => parts[part]!);
}
