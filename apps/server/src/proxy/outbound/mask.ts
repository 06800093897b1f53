import { maskNumber } from '@cardframe/card';
import { findCardNumbers } from '../card-numbers.ts';
import { formatOf, mediaTypeOf } from '../formats/format.ts';
import { type JsonToken, scanJson } from '../formats/json.ts';
import { type Headers, mapValues } from '../relay/headers.ts';
import type { Message } from '../relay/relay.ts';
import { applyEdits, type Edit, inOrder, spanFinder } from '../text/edits.ts';
import { bytesAsText, decodeBody } from '../text/text-body.ts';
import { everyView } from '../text/views.ts';
import type { Needle } from './sent-values.ts';

export interface MaskRules {
  needles: Needle[];
  /** Also mask any other number that looks like a card's. */
  detectCards: boolean;
}

function findMasks(written: string, { needles, detectCards }: MaskRules): Edit[] {
  const edits: Edit[] = [];
  for (const { text, original } of everyView(written)) {
    for (const { pattern, mask } of needles) {
      for (const { indices } of text.matchAll(pattern)) {
        const [start, end] = indices![1]!;
        edits.push({ ...original({ start, end }), text: mask });
      }
    }
    for (const span of detectCards ? findCardNumbers(text) : [])
      edits.push({ ...original(span), text: maskNumber(text.slice(span.start, span.end)) });
  }
  return merged(edits);
}

function merged(edits: Edit[]): Edit[] {
  const apart: Edit[] = [];
  for (const edit of inOrder(edits)) {
    const last = apart.at(-1);
    if (last && edit.start < last.end) last.end = Math.max(last.end, edit.end);
    else apart.push(edit);
  }
  return apart;
}

/** A masked number becomes a string, so that the reply is still JSON. */
function keepJsonValid(text: string, edits: Edit[]): Edit[] {
  let tokens: JsonToken[];
  try {
    tokens = scanJson(text);
  } catch {
    return edits;
  }
  const tokenAround = spanFinder(tokens);
  return merged(
    edits.map((edit) => {
      const token = tokenAround(edit);
      return token && !token.quoted ? { start: token.start, end: token.end, text: `"${edit.text}"` } : edit;
    }),
  );
}

function maskHeaders(headers: Headers, rules: MaskRules): Headers {
  const named = Object.entries(headers).filter(([name]) => findMasks(name, rules).length === 0);
  return mapValues(Object.fromEntries(named), (value, name) => {
    // With its name, by which a security code is known.
    const line = `${name}: ${value}`;
    const edits = findMasks(line, rules).filter(({ start }) => start >= name.length + 2);
    return applyEdits(line, edits).slice(name.length + 2);
  });
}

function maskBody({ headers, body: bytes }: Message, rules: MaskRules): Buffer {
  const type = mediaTypeOf(headers['content-type'] as string | undefined);
  const body = decodeBody(bytes, type.charset) ?? bytesAsText(bytes);
  const edits = findMasks(body.text, rules);
  const isJson = edits.length > 0 && formatOf(type, body.text) === 'json';
  const masked = body.edit(isJson ? keepJsonValid(body.text, edits) : edits);
  // A reply that is not in the encoding that it names would hide its digits from the search above.
  if (body.codec.encode('0').toString('latin1') === '0') return masked;
  const raw = bytesAsText(masked);
  return raw.edit(findMasks(raw.text, rules));
}

export function maskReply(reply: Message, rules: MaskRules): Message {
  return { headers: maskHeaders(reply.headers, rules), body: maskBody(reply, rules) };
}
