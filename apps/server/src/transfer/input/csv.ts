import { holdsCardNumber } from '../card-numbers.ts';
import { splitCells } from './csv-cells.ts';
import { findHeader, type Header } from './csv-header.ts';
import { type Line, MAX_LINE_LENGTH, TOO_LONG } from './lines.ts';
import { malformed, type ReadOptions, type Row } from './row.ts';
import { toRow, trimCell } from './values.ts';

const MAX_LINES_IN_ROW = 50;
/** Empty cells, rules such as "-----", and the end-of-file mark of DOS. */
const EMPTY = /^[^\p{L}\p{N}]*$/u;
const REMARK =
  /^[\W_]*((grand |sub)?totals?|sum(me)?|count|end of|generated|exported|page \d|\d+ (rows?|records?|cards?))\b|^\s*"?(#|\/\/|```)/i;

export async function* readCsv(
  head: Line[],
  lines: AsyncIterator<Line>,
  options: ReadOptions,
): AsyncGenerator<Row> {
  const header = findHeader(head, options);
  header.layout.ignored.forEach(options.onIgnored);

  // Lines that were read for a quote that never closed, and get their own turn.
  const ahead: Line[] = [];
  const take = async (): Promise<Line | undefined> => ahead.shift() ?? (await lines.next()).value;

  async function readOn(first: Line): Promise<{ cells: string[]; guessed: boolean } | undefined> {
    const taken: Line[] = [];
    let { text } = first;
    while (taken.length < MAX_LINES_IN_ROW && text.length < MAX_LINE_LENGTH) {
      const next = await take();
      if (!next) break;
      taken.push(next);
      if (next.tooLong) break;
      text += `\n${next.text}`;
      if (!next.text.includes('"')) continue;
      const { cells, open, stray } = splitCells(text, header.separator);
      if (open) continue;
      // Two stray quotes can pair up, and would swallow the cards between them.
      if (stray || cells.some((cell) => cell.includes('\n') && holdsCardNumber(cell))) break;
      return { cells, guessed: [first, ...taken].some(({ guessed }) => guessed) };
    }
    ahead.unshift(...taken);
    return undefined;
  }

  for (let line = await take(); line; line = await take()) {
    if (line.number <= header.line) continue;
    if (line.tooLong) {
      yield malformed(line.number, TOO_LONG);
      continue;
    }
    const { cells, open } = splitCells(line.text, header.separator);
    const record = open ? await readOn(line) : { cells, guessed: line.guessed };
    const row = record
      ? readRow(header, line, record.cells, record.guessed)
      : malformed(line.number, 'A quote is opened and never closed.');
    if (row) yield row;
  }
}

/** Undefined for what is not data: an empty row, a comment, a footer, or the header again. */
function readRow({ names, layout }: Header, line: Line, cells: string[], guessed?: boolean): Row | undefined {
  if (cells.every((cell) => EMPTY.test(cell))) return undefined;
  const row = toRow(line.number, layout, cells, guessed);
  const { number = '', expiry = '', expMonth, expYear } = row.values;
  if (number.toLowerCase() === names[layout.fields.number!]!.toLowerCase()) return undefined;
  // An id may start like a remark, and a footer may have its count under the expiry.
  const isDated = (expMonth && expYear) || /\w\W\d/.test(expiry) || (expiry && /^\d/.test(number));
  if (!isDated && REMARK.test(line.text) && !holdsCardNumber(line.text)) return undefined;

  if (cells.slice(names.length).some(trimCell)) {
    const cause = `The row has ${cells.length} cells, and the header ${names.length}. A value that holds the separator needs quotes.`;
    return malformed(line.number, cause);
  }
  // A table has no other way to say that a row lacks an entry.
  return { ...row, metadata: row.metadata.filter(([, value]) => value) };
}
