import { FIELD_DOCUMENTS, type FieldType } from './field-types.ts';
import type { TokenizeExtra } from './options.ts';
import { CardframeError, toError } from '../error.ts';
import { mergeOptions } from '../options.ts';
import type { Token } from '@cardframe/protocol/frames/token';
import type { Slot } from './field.ts';

const EXTRA: (keyof TokenizeExtra)[] = ['name', 'postalCode', 'holderType', 'accountType', 'consent'];

export function notMounted(type: string): CardframeError {
  return new CardframeError('not_mounted', `The ${type} field is not mounted.`);
}

/** Asks one frame to gather the form's values from the others and trade them for a token. */
export async function requestToken(
  slots: Map<FieldType, Slot>,
  ready: Promise<void>,
  given: TokenizeExtra | undefined,
): Promise<Token> {
  const extra = mergeOptions(EXTRA, given);
  const leader = (Object.keys(FIELD_DOCUMENTS) as FieldType[]).find((type) => slots.has(type));
  if (!leader) throw notMounted('number');
  for (const [type, { frame }] of slots) if (!frame?.iframe.isConnected) throw notMounted(type);
  await ready;

  const { token, error } = await slots.get(leader)!.frame!.peer!.call('tokenize', extra);
  if (token) return token;
  if (error) throw toError(error);

  // Each frame reports its error on a port of its own.
  await Promise.all([...slots.values()].map(({ frame }) => frame?.peer?.call('flush')));
  const fields: CardframeError['fields'] = {};
  for (const [type, { state }] of slots) if (state.error) fields[type] = state.error;
  throw new CardframeError('invalid_fields', `Not valid: ${Object.keys(fields).join(', ')}.`, { fields });
}
