import { SaxesParser, type SaxesTagNS } from 'saxes';
import type { Span } from '../text/edits.ts';
import { unreadable } from '../text/text-body.ts';
import { checkNesting } from './format.ts';

/** What a reader hears of a document, with where it is written. */
export interface XmlListener {
  doctype?(): void;
  /** `values` has the inside of each attribute's quotes, in the order written. */
  open(tag: SaxesTagNS, values: Map<string, Span>, contentStart: number): void;
  close?(contentEnd: number): void;
  text(value: string, span: Span, cdata: boolean): void;
}

/** Checks that `text` is well-formed XML within the nesting limit. No entity is ever defined or fetched. */
export function scanXml(text: string, listener: XmlListener): void {
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  let values = new Map<string, Span>();
  /** Where the last piece of markup ended. */
  let mark = 0;
  const passMarkup = (): void => void (mark = text.indexOf('>', parser.position - 1) + 1);

  parser.on('error', ({ message }) => {
    // What follows a further colon is quoted from the body.
    const cause = message.split(': ')[1]!.replace(/\.$/, '');
    throw unreadable(
      `The body is not well-formed XML at line ${parser.line}, column ${parser.column}: ${cause}.`,
    );
  });
  parser.on('doctype', () => listener.doctype?.());
  parser.on('comment', passMarkup);
  parser.on('processinginstruction', passMarkup);
  parser.on('attribute', ({ name }) => {
    const end = parser.position - 1;
    values.set(name, { start: text.lastIndexOf(text[end]!, end - 1) + 1, end });
  });
  parser.on('opentag', (tag) => {
    checkNesting(++depth);
    passMarkup();
    listener.open(tag, values, mark);
    values = new Map();
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    depth--;
    listener.close?.(isSelfClosing ? mark : text.lastIndexOf('<', parser.position - 1));
    passMarkup();
  });
  parser.on('text', (value) => {
    if (depth === 0) return;
    const span = { start: mark, end: parser.position - 1 };
    mark = span.end;
    listener.text(value, span, false);
  });
  parser.on('cdata', (value) => {
    listener.text(value, { start: mark + '<![CDATA['.length, end: parser.position - ']]>'.length }, true);
    passMarkup();
  });
  parser.write(text).close();
}

/** For text and attributes alike. Undefined if the value has a character that XML cannot hold. */
export function escapeXml(value: string, unicode: boolean): string | undefined {
  if (/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(value)) return undefined;
  const named: Record<string, string> = {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    "'": '&apos;',
  };
  // A parser would turn literal tabs and line ends into spaces or line feeds.
  const special = unicode ? /[&<>"'\p{Cc}\u2028]/gu : /[&<>"']|[^ -~]/gu;
  return value.replace(special, (character) => named[character] ?? `&#${character.codePointAt(0)};`);
}
