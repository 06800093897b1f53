import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Span } from '../text/edits.ts';
import { unreadable } from '../text/text-body.ts';
import { checkNesting } from './format.ts';

/** A property's name, or a value that is no object or array, with its quotes. */
export interface JsonToken extends Span {
  quoted: boolean;
}

/** Checks that `text` is strict JSON within the nesting limit, and gives its tokens in order. */
export function scanJson(text: string): JsonToken[] {
  const tokens: JsonToken[] = [];
  let depth = 0;
  const enter = (): void => checkNesting(++depth);
  const leave = (): void => void depth--;
  const add = (_: unknown, start: number, length: number): void =>
    void tokens.push({ start, end: start + length, quoted: text[start] === '"' });
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: add,
      onLiteralValue: add,
      onError(code, _offset, _length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        throw unreadable(`The body is not valid JSON at line ${line + 1}, column ${column + 1}: ${cause}.`);
      },
    },
    { disallowComments: true },
  );
  return tokens;
}

/** The inside of a JSON string. */
export function escapeJson(value: string, unicode: boolean): string {
  const escaped = JSON.stringify(value).slice(1, -1);
  if (unicode) return escaped;
  return escaped.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
