import { stripVTControlCharacters } from 'node:util';
import type { Field, Layout } from './columns.ts';
import type { Row } from './row.ts';

/** How databases and spreadsheets write "no value". "Null" and "Nan" are left alone: people are called that. */
const NOTHING = /^(NULL|null|\\N|#?N\/A|n\/a|NaN|-)$/;

export function trimCell(cell: string): string {
  return (cell.includes('\x1b') ? stripVTControlCharacters(cell) : cell)
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .trim();
}

/** Takes off what keeps a spreadsheet from seeing a number: `="0330"` and `'0330`. */
function cleanValue(cell: string): string {
  const text = trimCell(cell).replace(/^="(.*)"$|^['`‘’](\d[^']*)'?$/s, '$1$2');
  return NOTHING.test(text) ? '' : text;
}

export function toRow(line: number, layout: Layout, cells: string[], guessedEncoding?: boolean): Row {
  const values: Row['values'] = {};
  for (const field in layout.fields) {
    const value = cleanValue(cells[layout.fields[field as Field]!] ?? '');
    if (value) values[field as Field] = value;
  }
  // Two people of one name must not become one customer.
  if (layout.vagueCustomer && /^\D+ \D+$/.test(values.customer ?? '')) {
    values.name ??= values.customer;
    delete values.customer;
  }
  const metadata = layout.metadata.map(([name, position]): [string, string] => [name, cells[position] ?? '']);
  return { line, values, metadata, yearFirst: layout.yearFirst, guessedEncoding };
}
