import { OperatorError } from '../../operator-error.ts';
import { readCsv } from './csv.ts';
import { oneObjectPerLine } from './json-document.ts';
import { parseRecord, readJsonLines } from './json-lines.ts';
import type { Line } from './lines.ts';
import { peek } from './peek.ts';
import type { ReadOptions, Row } from './row.ts';

/** How far down a header, or the first record, may be. */
const HEAD_LINES = 100;

interface Rows {
  format: 'csv' | 'jsonl';
  rows: AsyncIterable<Row>;
}

/** Tells JSON Lines from CSV by content, whatever the file is called. */
export async function readRows(source: AsyncIterable<Line>, options: ReadOptions): Promise<Rows> {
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
  const json = (records: AsyncIterable<Line>): Rows => ({
    format: 'jsonl',
    rows: readJsonLines(records, options),
  });
  const start = texts.slice(0, 2).join('');
  if (/^\{\s*"(customers|cards|data|records|tokens|payment_?methods)"\s*:\s*\[/i.test(start)) {
    throw new OperatorError(
      `The cards are nested in one JSON document. Put each on a line of its own, such as with: jq -c '.cards[]' FILE | cardframe import -`,
    );
  }
  if (first === '{' || /^\[\s*\{/.test(start)) return json(oneObjectPerLine(lines));
  if (/^\{\s*["']/.test(first) || texts.some(parseRecord)) return json(lines);
  return { format: 'csv', rows: readCsv(head, lines, options) };
}
