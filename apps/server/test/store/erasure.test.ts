import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { openStore } from '../../src/store/store.ts';
import { postgresUrl } from '../support/database.ts';
import { serviceForFile } from '../support/per-file.ts';
import { until } from '../support/production.ts';
import { storedBytes } from '../support/stored-bytes.ts';

const t = await serviceForFile();
const { db } = t.service.store;

async function saveCard() {
  const { id } = (await t.api('POST', '/v1/payment-methods', { token: await t.tokenize() })).body;
  return db.selectFrom('paymentMethods').select(['id', 'sealed']).where('id', '=', id).executeTakeFirst();
}

test.runIf(postgresUrl)("an erased card leaves PostgreSQL's dead rows at the next vacuum", async () => {
  await sql`create extension pageinspect`.execute(db);
  const { id, sealed } = await saveCard();
  const isInHeap = async () => {
    const { rows } = await sql<{
      t_data: Buffer | null;
    }>`select t_data from heap_page_items(get_raw_page('"paymentMethods"', 0))`.execute(db);
    return rows.some((row) => row.t_data?.includes(sealed));
  };
  await t.api('DELETE', `/v1/payment-methods/${id}`);
  expect(await isInHeap()).toBe(true);
  // An older transaction anywhere on the server can hold a vacuum back.
  await until(async () => (await t.runJob('vacuum-erased'), !(await isInHeap())));
});

test.skipIf(postgresUrl)(
  "a backup under way does not hold up erasing, and SQLite's files are clean once it has ended",
  async () => {
    const { id, sealed } = await saveCard();
    const reader = await openStore(t.service.config.database);
    await reader.snapshot(async (snapshot) => {
      const read = () => snapshot.selectFrom('paymentMethods').select('id').execute();
      await read();
      expect((await t.api('DELETE', `/v1/payment-methods/${id}`)).status).toBe(200);
      expect(await read()).toEqual([{ id }]);
      expect((await storedBytes(t)).includes(sealed)).toBe(true);
    });
    await reader.close();
    await t.runJob('sweep-tokens');
    expect((await storedBytes(t)).includes(sealed)).toBe(false);
  },
);
