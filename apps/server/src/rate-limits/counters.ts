import { sql } from 'kysely';
import { batched } from '../store/batched.ts';
import type { Db } from '../store/tables.ts';

declare module '../store/tables.ts' {
  interface Tables {
    rateCounters: { id: string; count: number; endsAt: number };
  }
}

export interface Hit {
  name: string;
  /** The end of the window that the hit falls in. */
  endsAt: number;
}

/** Counts a hit in the store, where all nodes see it, and gives its place in the window, from 1. */
export function hitCounter(db: Db): (hit: Hit) => Promise<number> {
  return batched(async (hits: Hit[]) => {
    const added = new Map<string, { id: string; count: number; endsAt: number }>();
    const places = hits.map(({ name, endsAt }) => {
      const id = `${endsAt}:${name}`;
      const row = added.get(id) ?? { id, count: 0, endsAt };
      added.set(id, row);
      return { row, place: ++row.count };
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
