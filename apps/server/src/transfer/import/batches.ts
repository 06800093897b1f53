import type { Merchant } from '../../merchants/merchants.ts';
import { FALLBACK_ENCODING, UNKNOWN_ENCODING } from '../input/encoding.ts';
import { type Row, textsOf } from '../input/row.ts';
import type { Source } from '../input/source.ts';
import { type GoodRow, judgeRow } from './judge.ts';
import { mayBeRounded, ROUNDED } from './number.ts';
import { type Rejection, toRejection } from './summary.ts';

/** One commit. Small enough that a running service never waits long for the database. */
const BATCH_ROWS = 500;

export interface Batch {
  good: GoodRow[];
  bad: Rejection[];
  warnings: string[];
}

async function* inBatches(rows: AsyncIterable<Row>): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  for await (const row of rows) {
    if (batch.push(row) < BATCH_ROWS) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Judges each row, and then again by what the file has shown so far. */
export async function* judgeBatches(source: Source, merchant: Merchant, now: number): AsyncGenerator<Batch> {
  let sawRounding = false;
  let sawMisreading = false;
  let warned = false;
  for await (const rows of inBatches(source.rows)) {
    const verdicts = rows.map((row) => judgeRow(row, merchant, now, source.format !== 'archive'));
    sawRounding ||= verdicts.includes(ROUNDED);
    sawMisreading ||= verdicts.includes(UNKNOWN_ENCODING);
    const batch: Batch = { good: [], bad: [], warnings: [] };
    rows.forEach((row, index) => {
      const verdict = verdicts[index]!;
      if ('code' in verdict) return batch.bad.push(toRejection(row, verdict));
      if (sawRounding && mayBeRounded(verdict.card.number)) return batch.bad.push(toRejection(row, ROUNDED));
      const restsOnGuess = row.guessedEncoding && textsOf(row).some((text) => /\P{ASCII}/u.test(text));
      if (restsOnGuess && sawMisreading) return batch.bad.push(toRejection(row, UNKNOWN_ENCODING));
      if (restsOnGuess && !warned) {
        warned = true;
        batch.warnings.push(
          `Line ${row.line} is not UTF-8. It and others like it were read as ${FALLBACK_ENCODING}; name any other encoding with --encoding.`,
        );
      }
      return batch.good.push(verdict);
    });
    yield batch;
  }
}
