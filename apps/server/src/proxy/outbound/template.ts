import { escapeForm } from '../formats/form.ts';
import { formatOf, type FormatName, mediaTypeOf, unsupportedFormat } from '../formats/format.ts';
import { escapeJson, scanJson } from '../formats/json.ts';
import { escapeXml, scanXml } from '../formats/xml.ts';
import { fitsHeader } from '../relay/headers.ts';
import { applyEdits, type Edit, type Span, spanFinder } from '../text/edits.ts';
import { bytesAsText, decodeBody, type TextBody, undecodable } from '../text/text-body.ts';
import { formEscapes, jsonEscapes, plainView, unescaped, xmlEscapes } from '../text/views.ts';
import { badPlaceholder, findPlaceholders, type Placeholder } from './placeholders.ts';
import type { Value } from './values.ts';

/** Gives a placeholder's value. It is told the text before it, for masking. */
export type Lookup = (placeholder: Placeholder, before: string) => Value;

export interface Template<Filled> {
  placeholders: Placeholder[];
  fill(lookup: Lookup): Filled;
}

/** Writes a value as its place demands. Undefined if the place cannot hold it. */
type Writer = (value: Value, place: Span) => string | undefined;

const ESCAPES = { json: jsonEscapes, xml: xmlEscapes, form: formEscapes };
const CONTEXT_LENGTH = 80;

function editsFor(
  text: string,
  placeholders: Placeholder[],
  lookup: Lookup,
  write: Writer,
  lead = '',
): Edit[] {
  let before = lead;
  let position = 0;
  return placeholders.map((placeholder) => {
    before = (before + text.slice(position, placeholder.start)).slice(-CONTEXT_LENGTH);
    const written = write(lookup(placeholder, before), placeholder);
    if (written === undefined)
      throw badPlaceholder('A value has a character that its place in the request cannot hold.');
    before += written;
    position = placeholder.end;
    return { start: placeholder.start, end: placeholder.end, text: written };
  });
}

export function headerTemplate(name: string, text: string): Template<string> {
  const placeholders = findPlaceholders(plainView(text));
  const write: Writer = (value) => (fitsHeader(value.text) ? value.text : undefined);
  return {
    placeholders,
    fill: (lookup) => applyEdits(text, editsFor(text, placeholders, lookup, write, `${name}: `)),
  };
}

/** A body without placeholders passes whatever it is. One with them must parse, so that each is escaped rightly. */
export function bodyTemplate(bytes: Buffer, contentType: string | undefined): Template<Buffer> {
  const type = mediaTypeOf(contentType);
  const decoded = decodeBody(bytes, type.charset);
  const body = decoded ?? bytesAsText(bytes);
  const format = formatOf(type, body.text);
  const view = plainView(body.text);
  const placeholders = findPlaceholders(unescaped(view, ESCAPES[format ?? 'form']));
  if (placeholders.length === 0) return { placeholders, fill: () => bytes };
  if (!format) throw unsupportedFormat(['json', 'xml', 'form']);
  if (!decoded) throw undecodable();
  const write = WRITERS[format](body, placeholders);
  return { placeholders, fill: (lookup) => body.edit(editsFor(body.text, placeholders, lookup, write)) };
}

const WRITERS: Record<FormatName, (body: TextBody, placeholders: Placeholder[]) => Writer> = {
  form:
    ({ codec }) =>
    (value) =>
      escapeForm(value.text, codec),

  json({ text, codec }, placeholders) {
    // A run of ones is as long as the placeholder, and is valid both inside a string and in place of one.
    const standIns = placeholders.map(({ start, end }) => ({ start, end, text: '1'.repeat(end - start) }));
    const tokenAround = spanFinder(scanJson(applyEdits(text, standIns)));
    return (value, place) => {
      const escaped = escapeJson(value.text, codec.unicode);
      const token = tokenAround(place);
      if (token?.quoted) return escaped;
      if (token?.start !== place.start || token.end !== place.end)
        throw badPlaceholder('In JSON, a placeholder outside quotes must be the whole value.');
      return value.numeric ? String(Number(value.text)) : `"${escaped}"`;
    };
  },

  xml({ text, codec }) {
    const places: (Span & { cdata?: boolean })[] = [];
    scanXml(text, {
      open: (_tag, values) => values.forEach((span) => places.push(span)),
      text: (_value, span, cdata) => places.push({ ...span, cdata }),
    });
    const placeAround = spanFinder(places);
    return (value, span) => {
      const place = placeAround(span);
      if (!place) throw badPlaceholder('In XML, a placeholder must be in text or in an attribute.');
      const escaped = escapeXml(value.text, codec.unicode);
      if (!place.cdata || escaped === undefined) return escaped;
      // CDATA has no escapes, so it is closed around a value that needs them or could end it.
      return escaped === value.text && /^[^\]]+$/.test(escaped) ? escaped : `]]>${escaped}<![CDATA[`;
    };
  },
};
