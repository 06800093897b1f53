import { MIMEType } from 'node:util';
import { ApiError } from '../../http/api-error.ts';
import { MAX_NESTING, MAX_VALUES } from '../limits.ts';
import type { Span } from '../text/edits.ts';
import { unreadable } from '../text/text-body.ts';

export type FormatName = 'json' | 'xml' | 'form';

/** A value in a message that a selector names. */
export interface Field extends Span {
  value: string;
  /** The containers around it, from the outside in. Fields of one card share the most of them. */
  ancestors: unknown[];
  /** What stands on both sides of a text that replaces it. */
  quote: string;
}

/** A parsed message: gives the fields that a selector names. */
export type Select = (selector: string) => Field[];

export interface MediaType {
  essence: string;
  charset?: string;
}

const FORM = 'application/x-www-form-urlencoded';
/** What clients send when nobody told them the type. */
const VAGUE = new Set(['', 'text/plain', 'application/octet-stream', FORM]);

export function mediaTypeOf(header: string | undefined): MediaType {
  try {
    const { essence, params } = new MIMEType(header ?? '');
    return { essence, charset: params.get('charset') ?? undefined };
  } catch {
    return { essence: '' };
  }
}

export function formatOf({ essence }: MediaType, text: string): FormatName | undefined {
  if (/[/+]json$/.test(essence)) return 'json';
  if (/[/+]xml$/.test(essence)) return 'xml';
  if (!VAGUE.has(essence)) return undefined;
  if (/^\s*</.test(text)) return 'xml';
  if (/^\s*(\[|\{(?!\{))/.test(text)) return 'json';
  return essence === FORM ? 'form' : undefined;
}

export function unsupportedFormat(formats: FormatName[]): ApiError {
  const types = { json: 'application/json', xml: 'application/xml', form: FORM };
  return new ApiError('unsupported_media_type', {
    message: `Send this body as ${formats.map((format) => types[format]).join(' or ')}.`,
  });
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw unreadable(`The body is nested more than ${MAX_NESTING} levels deep.`);
}

export function notAValue(selector: string): ApiError {
  return unreadable(`The route's selector ${selector} names something that is not a single value.`);
}

/** Collects the values, and stops at the first one too many. */
export function checkCount<Item>(values: Iterable<Item>): Item[] {
  const all: Item[] = [];
  for (const value of values) {
    if (all.push(value) > MAX_VALUES)
      throw unreadable(`There are more than ${MAX_VALUES} values to replace.`);
  }
  return all;
}
