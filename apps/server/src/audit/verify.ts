import type { Service } from '../service.ts';
import type { Db } from '../store/tables.ts';
import { entryMac, headProof } from './log.ts';

const STEP = 2000;
const MOST_PROBLEMS = 100;

/** A place in the chain. Kept outside the database, it shows a rollback to an older, genuine state. */
export interface Checkpoint {
  position: number;
  mac: string;
}

export interface Verdict {
  ok: boolean;
  entries: number;
  problems: string[];
  /** Of a log that is in order. */
  checkpoint?: string;
}

export function formatCheckpoint({ position, mac }: Checkpoint): string {
  return `${position}:${mac}`;
}

/** Checks every entry, as the log was at one moment. */
export function verifyLog(service: Service, checkpoint?: Checkpoint): Promise<Verdict> {
  return service.store.snapshot(async (db) => {
    const problems: string[] = [];
    const report = (problem: string): unknown => problems.length < MOST_PROBLEMS && problems.push(problem);
    const unrecorded = new Set((await db.selectFrom('merchants').select('id').execute()).map(({ id }) => id));
    let last: Checkpoint = { position: 0, mac: '' };
    let entries = 0;

    for (;;) {
      const all = db.selectFrom('auditLog').selectAll().orderBy('id').limit(STEP);
      // The first page has no lower bound, so that an entry slipped in before number 1 is seen.
      const rows = await (entries === 0 ? all : all.where('id', '>', last.position)).execute();
      if (rows.length === 0) break;
      for (const row of rows) {
        if (row.id > last.position + 1) report(missing(last.position + 1, row.id - 1));
        else if (row.mac !== entryMac(service, last.mac, row))
          report(`Entry ${row.id} was changed, or does not follow from the one before it.`);
        if (row.action === 'merchant.create') unrecorded.delete(row.merchantId!);
        last = { position: row.id, mac: row.mac };
      }
      entries += rows.length;
    }

    const ending = await checkHead(service, db, last);
    if (ending) report(ending);
    // A log that was wiped and has grown again is a sound chain, but has lost its beginning.
    for (const id of unrecorded) report(`The entry for the creation of merchant ${id} is missing.`);
    if (checkpoint) {
      const row = await db
        .selectFrom('auditLog')
        .select('mac')
        .where('id', '=', checkpoint.position)
        .executeTakeFirst();
      if (row?.mac !== checkpoint.mac)
        report(`The checkpoint's entry ${checkpoint.position} is gone: the log was rolled back or replaced.`);
    }
    const ok = problems.length === 0;
    return { ok, entries, problems, checkpoint: ok && entries > 0 ? formatCheckpoint(last) : undefined };
  });
}

async function checkHead(service: Service, db: Db, last: Checkpoint): Promise<string | undefined> {
  const head = await db.selectFrom('auditHead').selectAll().executeTakeFirst();
  if (!head) return last.mac ? 'The record of where the log ends is missing.' : undefined;
  if (head.proof !== headProof(service, head.position, head.mac))
    return 'The record of where the log ends was changed.';
  if (head.position > last.position) return missing(last.position + 1, head.position);
  return head.mac === last.mac
    ? undefined
    : `The log should end with entry ${head.position} as it was written.`;
}

function missing(first: number, last: number): string {
  return first === last ? `Entry ${first} is missing.` : `Entries ${first} to ${last} are missing.`;
}
