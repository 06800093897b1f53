import { OperatorError } from '../../operator-error.ts';
import { readCsv } from './csv.ts';
import { parseRecord, readJsonLines } from './json-lines.ts';
import type { Line } from './lines.ts';
import { peek } from './peek.ts';
import type { ReadOptions, Row } from './row.ts';

/** How far down a header, or the first record, may be. */
const HEAD_LINES = 100;

/** Tells JSON Lines from CSV by content, whatever the file is called. */
export async function readRows(
  source: AsyncIterable<Line>,
  options: ReadOptions,
): Promise<{ format: 'csv' | 'jsonl'; rows: AsyncIterable<Row> }> {
  const [head, lines] = await peek(source, ({ length }) => length >= HEAD_LINES);
  const texts = head.map(({ text }) => text.trim()).filter(Boolean);
  const first = texts[0];
  if (first === undefined) {
    throw new OperatorError(
      head.some(({ tooLong }) => tooLong)
        ? 'The file has lines of over 256 KB. It must have one card on each line.'
        : 'The file is empty.',
    );
  }
  const isDocument = /^(\[\s*)?\{$/.test(first) || (first === '[' && texts[1] === '{');
  if (!isDocument && texts.some(parseRecord)) return { format: 'jsonl', rows: readJsonLines(lines, options) };
  if (isDocument || /^\[\s*\{/.test(first)) {
    throw new OperatorError(
      `This is one JSON document, not JSON Lines. Put each card on a line of its own, for example with: jq -c '.[]' FILE | cardframe import -`,
    );
  }
  if (/^\{\s*["']/.test(first)) return { format: 'jsonl', rows: readJsonLines(lines, options) };
  return { format: 'csv', rows: readCsv(head, lines, options) };
}
