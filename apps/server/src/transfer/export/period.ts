import * as z from 'zod';
import { OperatorError } from '../../operator-error.ts';
import { DAY } from '../../time.ts';

/** Epoch milliseconds: `start` is in it, `end` is not. */
export interface Period {
  start: number;
  end: number;
}

function parseBound(option: string, text: string, dayOffset: number): number {
  const [, year, month, day] = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text.trim()) ?? [];
  const date = `${year}-${month?.padStart(2, '0')}-${day?.padStart(2, '0')}`;
  if (z.iso.date().safeParse(date).success) return Date.parse(date) + dayOffset;
  const time = text
    .trim()
    .replace(' ', 'T')
    .replace(/(?<=T\d\d:\d\d)(?=[Z+-])/, ':00');
  if (z.iso.datetime({ offset: true }).safeParse(time).success) return Date.parse(time);
  throw new OperatorError(
    `${option} must be a day such as 2026-01-31, or a time with its zone such as 2026-01-31T12:00:00Z.`,
  );
}

/** It ends now at the latest, so that an export of a busy vault has an end. */
export function readPeriod({ from, to }: { from?: string; to?: string }, now: number): Period {
  const start = from === undefined ? 0 : parseBound('--from', from, 0);
  const end = to === undefined ? Infinity : parseBound('--to', to, DAY);
  if (start >= end) throw new OperatorError('--from must be before --to.');
  return { start: Math.min(start, now + 1), end: Math.min(end, now + 1) };
}
