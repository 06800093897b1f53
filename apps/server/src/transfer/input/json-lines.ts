import { parse as parseLeniently, type ParseError } from 'jsonc-parser';
import { findLayout, type Layout } from './columns.ts';
import { looksMisread, UNKNOWN_ENCODING } from './encoding.ts';
import { type Line, TOO_LONG } from './lines.ts';
import { malformed, type ReadOptions, type Row } from './row.ts';
import { toRow, trimCell } from './values.ts';

const MAX_DEPTH = 4;
const MAX_LAYOUTS = 100;
/** Empty lines, comments, and the end-of-file mark of DOS. */
const NOT_DATA = /^(?:\p{Cc}*$|#|\/\/|```)/u;
/** Where an archive's records, which have no id of their own, tend to carry one. */
const ID_IN_METADATA = /^metadata\.((cardframe|old|legacy|external|source|card|token)[_-]?)?id$/i;

export async function* readJsonLines(lines: AsyncIterable<Line>, options: ReadOptions): AsyncGenerator<Row> {
  const layouts = new Map<string, Layout>();
  function layoutOf(names: string[]): Layout {
    const shape = JSON.stringify(names);
    let layout = layouts.get(shape);
    if (!layout) {
      layout = findLayout(names, options.column);
      const position = names.findIndex((name) => ID_IN_METADATA.test(name));
      if (position >= 0) layout.fields.id ??= position;
      layout.ignored.forEach(options.onIgnored);
      if (layouts.size >= MAX_LAYOUTS) layouts.clear();
      layouts.set(shape, layout);
    }
    return layout;
  }

  for await (const line of lines) {
    const text = line.text.trim();
    if (!line.tooLong && NOT_DATA.test(text)) continue;
    const record = parseRecord(text);
    if (!record) {
      const row = malformed(line.number, line.tooLong ? TOO_LONG : 'The line is not one whole JSON object.');
      // In Shift JIS, the second byte of a letter can be a backslash.
      yield line.guessed && looksMisread(text) ? { ...row, fault: UNKNOWN_ENCODING } : row;
      continue;
    }
    const names: string[] = [];
    const cells: string[] = [];
    flatten(record, '', 1, names, cells);
    yield toRow(line.number, layoutOf(names), cells, line.guessed);
  }
}

export function parseRecord(line: string): object | undefined {
  let text = line.replace(/^[,\p{Cc}]|,$/gu, '');
  if (!text.trimStart().startsWith('{')) return undefined;
  // Parsing would round a long number, hide that one with an exponent was rounded before, and refuse Python's NaN.
  if (/:\s*(?:\d[\d.]{14}|\d[\d.]{0,14}[eE]|NaN)/.test(text)) {
    text = text.replace(/"(?:[^"\\]|\\.)*"?|(-?\d[\d.eE+-]*|NaN)/g, (all, bare) => (bare ? `"${all}"` : all));
  }
  try {
    return JSON.parse(text) as object;
  } catch {
    return parseEdited(text);
  }
}

/** For the comments and trailing commas of a file that was edited by hand. */
function parseEdited(text: string): object | undefined {
  const errors: ParseError[] = [];
  try {
    const record = parseLeniently(text, errors, { allowTrailingComma: true }) as object;
    return errors.length === 0 ? record : undefined;
  } catch {
    // Nested deeper than the stack.
    return undefined;
  }
}

/** Names each value by its path, such as `card.number`, so that JSON is matched as columns are. */
function flatten(record: object, prefix: string, depth: number, names: string[], cells: string[]): void {
  for (const [key, value] of Object.entries(record) as [string, unknown][]) {
    if (value === null) continue;
    const name = prefix + (prefix === 'metadata.' ? key : trimCell(key));
    const isWhole = prefix === 'metadata.' || name === 'customer.metadata' || Array.isArray(value);
    if (typeof value === 'object' && !isWhole && depth < MAX_DEPTH) {
      flatten(value, `${name}.`, depth + 1, names, cells);
    } else {
      names.push(name);
      cells.push(typeof value === 'object' ? asText(value) : String(value));
    }
  }
}

function asText(value: object): string {
  try {
    return JSON.stringify(value);
  } catch {
    return '[nested too deeply]';
  }
}
