import { OperatorError } from '../../operator-error.ts';
import { holdsCardNumber } from '../card-numbers.ts';
import { findLayout, hasExpiry, type Layout } from './columns.ts';
import { splitCells } from './csv-cells.ts';
import type { Line } from './lines.ts';
import type { ReadOptions } from './row.ts';
import { trimCell } from './values.ts';

const SEPARATORS = [',', ';', '\t', '|'];

export interface Header {
  /** Its last line. 0 if the operator gave it. */
  line: number;
  separator: string;
  names: string[];
  layout: Layout;
}

/** The header is the first line that, under some separator, names a card number and an expiry. */
export function findHeader(head: Line[], { column, header }: ReadOptions): Header {
  const declared = /^"?sep=(.)/i.exec(head[0]?.text ?? '')?.[1];
  const separators = declared ? [declared, ...SEPARATORS] : SEPARATORS;
  const read = (line: number, separator: string, cells: string[]): Header => {
    const names = cells.map(trimCell);
    return { line, separator, names, layout: findLayout(names, column) };
  };

  const firstCard = head.find(({ text }) => holdsCardNumber(text));
  let candidates: Header[];
  if (header === undefined) {
    const above = head.slice(0, firstCard ? firstCard.number - 1 : undefined);
    candidates = above.flatMap(({ number, text }, index) =>
      separators.map((separator) => {
        const { cells, open } = splitCells(text, separator);
        // A name that wraps in its cell.
        const next = open && above[index + 1];
        return next
          ? read(next.number, separator, splitCells(`${text} ${next.text}`, separator).cells)
          : read(number, separator, cells);
      }),
    );
  } else {
    const width = (separator: string): number => splitCells(firstCard?.text ?? '', separator).cells.length;
    const [widest] = separators.toSorted((a, b) => width(b) - width(a));
    candidates = [read(0, widest!, header.split(','))];
  }

  const numbered = candidates.filter(({ layout }) => layout.fields.number !== undefined);
  const found = numbered.find(({ layout }) => hasExpiry(layout));
  if (found) return found;
  if (numbered.length > 0) {
    throw new OperatorError(
      'The header has no expiry column, nor both a month and a year. Name it with --column "expiry=NAME".',
    );
  }
  throw new OperatorError(
    `No header names a card number column ${firstCard ? `above the first card, on line ${firstCard.number}` : 'at the start of the file'}. ` +
      'Name the column with --column "number=NAME", or, if the file has no header, give one such as --header id,number,expiry,name.',
  );
}
