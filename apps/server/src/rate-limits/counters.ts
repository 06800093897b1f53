import { sql } from 'kysely';
import { batched } from '../store/batched.ts';
import type { Db } from '../store/tables.ts';

declare module '../store/tables.ts' {
  interface Tables {
    rateCounters: { id: string; count: number; endsAt: number };
  }
}

interface Hits {
  name: string;
  /** The end of the window that the hits fall in. */
  endsAt: number;
  size: number;
}

/** Counts hits in the store, where all nodes see them, and gives the first one's place in the window, from 1. */
function storedCounter(db: Db): (hits: Hits) => Promise<number> {
  return batched(async (hits: Hits[]) => {
    const added = new Map<string, { id: string; count: number; endsAt: number }>();
    const places = hits.map(({ name, endsAt, size }) => {
      const id = `${endsAt}:${name}`;
      const row = added.get(id) ?? { id, count: 0, endsAt };
      added.set(id, row);
      row.count += size;
      return { row, place: row.count - size + 1 };
    });
    const rows = await db
      .insertInto('rateCounters')
      // In one order on every node, so that they cannot deadlock.
      .values([...added.values()].sort((a, b) => (a.id < b.id ? -1 : 1)))
      .onConflict((conflict) =>
        conflict.column('id').doUpdateSet({ count: sql`"rateCounters"."count" + excluded."count"` }),
      )
      .returning(['id', 'count'])
      .execute();
    const totals = new Map(rows.map(({ id, count }) => [id, count]));
    return places.map(({ row, place }) => totals.get(row.id)! - row.count + place);
  });
}

/**
 * Gives a hit its place in the window. The node takes `size` places from the store at a time and hands them out,
 * so no place is ever given twice, and a busy key does not cost a commit for each request.
 */
export function hitCounter(db: Db): (hits: Hits) => Promise<number> {
  const take = storedCounter(db);
  const blocks = new Map<string, { first: Promise<number>; size: number; used: number }>();
  let windowEnd = 0;

  return async (hits) => {
    const { name, endsAt, size } = hits;
    if (size === 1) return take(hits);
    if (endsAt !== windowEnd) blocks.clear();
    windowEnd = endsAt;
    let block = blocks.get(name);
    if (!block || block.used === block.size) {
      blocks.set(name, (block = { first: take(hits), size, used: 0 }));
      block.first.catch(() => blocks.delete(name));
    }
    return block.used++ + (await block.first);
  };
}
