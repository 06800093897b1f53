import { type Metadata, metadata as metadataSchema, text } from '@cardframe/protocol/http/common';
import { cardInput } from '@cardframe/protocol/http/instruments';
import { type CustomerRequest, customerRequest } from '@cardframe/protocol/http/vault';
import * as z from 'zod';
import { ApiError } from '../../http/api-error.ts';
import type { Merchant } from '../../merchants/merchants.ts';
import { type Card, readCard } from '../../vault/instrument.ts';
import { maskCardNumbers } from '../card-numbers.ts';
import { namesSecurityCode } from '../input/columns.ts';
import { looksMisread, UNKNOWN_ENCODING } from '../input/encoding.ts';
import { type Fault, type Row, textsOf } from '../input/row.ts';
import { readExpiry } from './expiry.ts';
import { isRounded, readNumber, ROUNDED } from './number.ts';

export interface GoodRow {
  line: number;
  card: Card;
  /** As in the file, so it may be a card number. */
  oldId?: string;
  customer?: CustomerRequest & { oldId: string };
  metadata: Metadata;
  networkTransactionId?: string;
}

/** The API's own limits, so that an imported card is like any other. */
const details = z.object({
  name: cardInput.shape.name,
  postalCode: cardInput.shape.postalCode,
  id: text(255).optional(),
  customerId: text(255).optional(),
  customer: customerRequest.optional(),
  metadata: metadataSchema,
  networkTransactionId: text(128).optional(),
});

/** `fromSpreadsheet` is false for an archive, whose numbers no spreadsheet has touched. */
export function judgeRow(
  row: Row,
  merchant: Merchant,
  now: number,
  fromSpreadsheet: boolean,
): GoodRow | Fault {
  if (row.fault) return row.fault;
  const { values } = row;
  if (row.guessedEncoding && textsOf(row).some(looksMisread)) {
    return UNKNOWN_ENCODING;
  }
  const card = judgeCard(row, merchant, now, fromSpreadsheet);
  if ('code' in card) return card;

  // All but the card itself is stored in the clear.
  const mask = (value: string): string => maskCardNumbers(value, card.number);
  const clear = (entries: [string, unknown][]): Metadata =>
    Object.fromEntries(
      entries
        .filter(([name]) => !namesSecurityCode(name))
        .map(([name, value]) => [mask(name), mask(String(value))]),
    );
  const customerName = values.customerName ?? personName(row);
  const { data, error } = details.safeParse({
    name: card.name,
    postalCode: card.postalCode,
    id: values.id,
    customerId: values.customer,
    customer: values.customer && {
      name: customerName && mask(customerName),
      // A bad address is no reason to lose a card.
      email: customerRequest.shape.email.safeParse(values.email && mask(values.email)).data,
      metadata: clear(entriesOf(values.customerMetadata)),
    },
    metadata: clear(row.metadata),
    networkTransactionId: values.networkTransactionId?.includes(card.number)
      ? undefined
      : values.networkTransactionId,
  });
  if (!data) {
    const { path, message } = error.issues[0]!;
    return { code: 'invalid_field', message: `The ${String(path[0])} cannot be stored. ${message}.` };
  }
  return {
    line: row.line,
    card,
    oldId: data.id,
    customer: data.customerId ? { ...data.customer, oldId: data.customerId } : undefined,
    metadata: data.metadata,
    networkTransactionId: data.networkTransactionId,
  };
}

function judgeCard(row: Row, merchant: Merchant, now: number, fromSpreadsheet: boolean): Card | Fault {
  const { values } = row;
  const number = readNumber(values.number);
  if (typeof number !== 'string') return number;
  if (fromSpreadsheet && isRounded(number)) return ROUNDED;
  const expiry = values.payoutOnly === 'true' ? {} : readExpiry(row, now);
  try {
    const { card } = readCard(
      merchant,
      {
        number,
        ...('code' in expiry ? {} : expiry),
        name: (values.name ?? personName(row))?.normalize(),
        postalCode: values.postalCode,
      },
      { now, allowExpired: true, cvvOptional: true },
    );
    if ('code' in expiry) return expiry;
    const { network } = values;
    return network && card.networks.length > 1 && card.networks.includes(network)
      ? { ...card, network }
      : card;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return {
      code: error.field === 'card.number' ? 'invalid_number' : 'invalid_expiry',
      message: error.message,
    };
  }
}

function personName({ values: { firstName, lastName } }: Row): string | undefined {
  return [firstName, lastName].filter(Boolean).join(' ') || undefined;
}

function entriesOf(json: string | undefined): [string, unknown][] {
  try {
    return json?.startsWith('{') ? Object.entries(JSON.parse(json) as object) : [];
  } catch {
    return [];
  }
}
