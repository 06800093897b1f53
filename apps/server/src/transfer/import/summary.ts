import { maskNumber, toDigits } from '@cardframe/card';
import type { Mode } from '@cardframe/protocol/http/common';
import { redact } from '../../logging/redact.ts';
import { namesSecurityCode } from '../input/columns.ts';
import type { Fault, Row } from '../input/row.ts';
import type { Source } from '../input/source.ts';
import { counted } from '../counted.ts';

/** The summary lists this many. The report has them all. */
export const LISTED_REJECTIONS = 1000;
const PRINTED_REJECTIONS = 20;
const LISTED_COLUMNS = 50;

export interface Rejection extends Fault {
  line: number;
  oldId?: string;
  /** Masked. */
  number?: string;
}

export interface ImportSummary {
  imported: number;
  rejected: number;
  duplicates: number;
  updated: number;
  /** How many rows were rejected, by code. */
  reasons: Partial<Record<Fault['code'], number>>;
  rejections: Rejection[];
  warnings: string[];
  ignoredColumns: string[];
  format: Source['format'];
  dryRun: boolean;
  merchant: string;
  mode: Mode;
  map: string | null;
  report: string | null;
}

export function toRejection({ line, values: { id, number = '' } }: Row, fault: Fault): Rejection {
  // In a bad row anything may be in any column, and the end of a short value could be a whole security code.
  const isShown = /^\P{L}*$/u.test(number) && toDigits(number).length >= 12;
  return {
    line,
    oldId: id?.replace(/\p{Nd}(?:\P{L}{0,3}?\p{Nd}){11,}/gu, maskNumber).slice(0, 255),
    number: isShown ? maskNumber(number) : undefined,
    ...fault,
  };
}

export function noteIgnored(columns: Set<string>, name: string): void {
  if (columns.size < LISTED_COLUMNS) columns.add(redact(name).replace(/\p{C}/gu, ' ').slice(0, 80));
}

export function securityCodeWarnings(ignoredColumns: string[]): string[] {
  return ignoredColumns.some(namesSecurityCode)
    ? ['The file holds security codes. They are never stored; destroy the file once it is imported.']
    : [];
}

export function describeImport(summary: ImportSummary): string {
  const { imported, rejected, duplicates, updated, rejections, ignoredColumns, dryRun, map, report } =
    summary;
  return [
    ...rejections
      .slice(0, PRINTED_REJECTIONS)
      .map(({ line, number, message }) => `Line ${line}${number ? ` (${number})` : ''}: ${message}`),
    rejected > PRINTED_REJECTIONS && `... and ${counted(rejected - PRINTED_REJECTIONS, 'more row')}.`,
    ...summary.warnings.map((warning) => `Warning: ${warning}`),
    ignoredColumns.length > 0 && `Left out: ${ignoredColumns.join(', ')}`,
    `${dryRun ? 'Dry run: would import' : 'Imported'} ${counted(imported, 'card')} in ${summary.mode} mode; ${counted(rejected, 'row')} rejected.`,
    duplicates > 0 && `Already imported, or repeated in the file: ${counted(duplicates, 'row')}.`,
    updated > 0 && `Already imported, and given a later expiry: ${counted(updated, 'card')}.`,
    map && `Old ids and new: ${map}`,
    report && `Rejected rows: ${report}`,
  ]
    .filter(Boolean)
    .join('\n');
}
