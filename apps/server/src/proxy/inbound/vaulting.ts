import { parseExpiry } from '@cardframe/card';
import { cardInput, secretInput } from '@cardframe/protocol/http/instruments';
import { ApiError } from '../../http/api-error.ts';
import type { Scope } from '../../merchants/callers.ts';
import type { Service } from '../../service.ts';
import type { Trx } from '../../store/tables.ts';
import { instrumentContent, prepareToken } from '../../tokens/token.ts';
import { type PaymentInstrument, readCard } from '../../vault/instrument.ts';
import { savePaymentMethods } from '../../vault/payment-methods.ts';
import { saveSecret } from '../../vault/secrets.ts';
import type { InboundSettings } from '../routes/route.ts';
import type { Edit } from '../text/edits.ts';
import { unreadable } from '../text/text-body.ts';
import { type CardGroup, groupCards } from './card-groups.ts';
import type { NamedField } from './selectors.ts';

/** One thing to vault, checked already, and the fields that its id replaces. */
export type Item = { fields: NamedField[] } & (
  | { kind: 'card'; card: PaymentInstrument }
  | { kind: 'secret'; value: string; stable: boolean }
  /** A security code without a card number: of no use, and not for the merchant to see. */
  | { kind: 'dropped' }
);

/** A row that was made for a message. A stable secret may be shared with other messages. */
export interface Stored {
  table: 'tokens' | 'paymentMethods' | 'secrets';
  id: string;
  shared?: boolean;
}

const isFilled = ({ value }: NamedField): boolean => value.trim() !== '';

function checkedCard(service: Service, scope: Scope, group: CardGroup): PaymentInstrument {
  const { number, cvv, name, expiry, expMonth, expYear } = group;
  const date =
    expiry && isFilled(expiry)
      ? parseExpiry(expiry.value)
      : { expMonth: expMonth?.value.trim(), expYear: expYear?.value.trim() };
  if (!date)
    throw new ApiError('invalid_card', {
      message: 'The expiry is no date, or could mean two months.',
      field: 'card.expiry',
    });
  const { data, error } = cardInput.safeParse({
    number: number.value.trim(),
    cvv: cvv?.value.trim(),
    name: name?.value.trim(),
    ...date,
  });
  if (error) {
    const field = `card.${String(error.issues[0]!.path[0])}`;
    throw new ApiError('invalid_card', { message: `${field} is too long, or has broken characters.`, field });
  }
  // A booking is worth having even if its card has run out. The payment will say so.
  return readCard(scope.merchant, data, { now: service.now(), allowExpired: true, cvvOptional: true });
}

/** Judges the named fields. Empty ones are left as they are. */
export function itemsOf(
  service: Service,
  scope: Scope,
  route: InboundSettings,
  fields: NamedField[],
): Item[] {
  const groups = groupCards(fields).filter(({ number }) => isFilled(number));
  const items = groups.map((group): Item => ({
    kind: 'card',
    card: checkedCard(service, scope, group),
    fields: Object.values(group).filter(
      (field) => isFilled(field) && !route.keep.some((part) => part === field.role),
    ),
  }));
  for (const field of fields.filter(isFilled)) {
    const { role, value, selector } = field;
    if (role === 'cvv' && !groups.some(({ cvv }) => cvv === field))
      items.push({ kind: 'dropped', fields: [field] });
    if (role !== 'secret' && role !== 'stableSecret') continue;
    if (!secretInput.safeParse({ value }).success)
      throw unreadable(`The field ${selector} is too long for a secret, or has broken characters.`);
    items.push({ kind: 'secret', value, stable: role === 'stableSecret', fields: [field] });
  }
  return items;
}

/** Stores the items, and gives the edits that put their ids in the message. */
export async function vaultItems(
  service: Service,
  trx: Trx,
  scope: Scope,
  { save }: InboundSettings,
  items: Item[],
): Promise<{ edits: Edit[]; stored: Stored[] }> {
  const stored: Stored[] = [];

  async function store(item: Item): Promise<string> {
    if (item.kind === 'dropped') return '';
    if (item.kind === 'secret') {
      const { id } = await saveSecret(service, trx, scope, item.value, { deduplicate: item.stable });
      stored.push({ table: 'secrets', id, shared: item.stable });
      return id;
    }
    if (save) {
      const { id } = (await savePaymentMethods(service, trx, scope, [{ instrument: item.card }]))[0]!;
      stored.push({ table: 'paymentMethods', id });
      return id;
    }
    const { row, token } = await prepareToken(service, trx, scope, instrumentContent(item.card));
    await trx.insertInto('tokens').values(row).execute();
    stored.push({ table: 'tokens', id: row.id });
    return token.id;
  }

  const edits: Edit[] = [];
  for (const item of items) {
    const id = await store(item);
    for (const { start, end, quote } of item.fields) edits.push({ start, end, text: quote + id + quote });
  }
  return { edits, stored };
}
