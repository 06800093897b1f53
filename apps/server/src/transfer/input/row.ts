import type { Field } from './columns.ts';

/** Why a row stays out. The message never quotes the row. */
export interface Fault {
  code:
    | 'malformed_row'
    | 'unknown_encoding'
    | 'missing_number'
    | 'masked_number'
    | 'rounded_number'
    | 'invalid_number'
    | 'missing_expiry'
    | 'invalid_expiry'
    | 'invalid_field';
  message: string;
}

/** One record of any format, as text that is not yet judged. An empty value is absent. */
export interface Row {
  /** Where it starts in the file, from 1. */
  line: number;
  values: Partial<Record<Field, string>>;
  metadata: [name: string, value: string][];
  /** The expiry column's name says that the year comes first. */
  yearFirst?: boolean;
  /** Its bytes were not UTF-8, and nothing said what they are. */
  guessedEncoding?: boolean;
  /** Set if it could not be taken apart. */
  fault?: Fault;
}

export interface ReadOptions {
  /** The operator's own names for columns. */
  column?: Partial<Record<Field, string>>;
  /** The column names of a file that has none. */
  header?: string;
  /** Told of each column or property that is left out. */
  onIgnored(name: string): void;
}

export function malformed(line: number, message: string): Row {
  return { line, values: {}, metadata: [], fault: { code: 'malformed_row', message } };
}

/** All of a row that is kept. */
export function textsOf({ values, metadata }: Row): string[] {
  return [...Object.values(values), ...metadata.flat()];
}
