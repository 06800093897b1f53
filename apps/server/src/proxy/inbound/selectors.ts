import { readForm } from '../formats/form.ts';
import { checkCount, type Field, type FormatName, type Select } from '../formats/format.ts';
import { checkJsonPath, readJson } from '../formats/json-path.ts';
import { checkXPath, type Namespaces, readXml } from '../formats/xpath.ts';
import type { InboundSettings, Role } from '../routes/route.ts';
import type { TextBody } from '../text/text-body.ts';

export interface NamedField extends Field {
  role: Role;
  selector: string;
}

export function selectorFormat(selector: string): FormatName {
  if (selector.startsWith('$')) return 'json';
  return /^[/(]/.test(selector) ? 'xml' : 'form';
}

/** Throws, with the cause, if the selector could never be evaluated. */
export function checkSelector(selector: string, namespaces: Namespaces): void {
  if (selector === '') throw new Error('It is empty.');
  const format = selectorFormat(selector);
  if (format === 'json') checkJsonPath(selector);
  if (format === 'xml') checkXPath(selector, namespaces);
}

function parse({ text, codec }: TextBody, format: FormatName, namespaces: Namespaces): Select {
  if (format === 'json') return readJson(text);
  return format === 'xml' ? readXml(text, namespaces) : readForm(text, codec);
}

/** Parses the body and gives the fields that the route names. One named twice takes its first role. */
export function selectFields(body: TextBody, format: FormatName, route: InboundSettings): NamedField[] {
  const select = parse(body, format, route.namespaces);
  const fields = new Map<number, NamedField>();
  for (const { role, selector } of route.fields) {
    if (selectorFormat(selector) !== format) continue;
    for (const field of select(selector)) {
      if (!fields.has(field.start)) fields.set(field.start, { ...field, role, selector });
    }
  }
  return checkCount(fields.values());
}
