import { afterAll, expect, test } from 'vitest';
import { jobs } from '../../src/features.ts';
import { DAY } from '../../src/time.ts';
import { serviceForFile } from '../support/per-file.ts';
import { until } from '../support/production.ts';
import { recordingServer } from '../support/recording-server.ts';
import { startService } from '../support/service.ts';

const first = await serviceForFile();
// Two connections to SQLite in one process would wait for each other for ever, so there one service plays both nodes.
const second = first.service.store.kind === 'postgres' ? await startService(first.service.config) : first;
if (second !== first) afterAll(second.close);
const nodes = [...new Set([first, second])];
const runAllOnBoth = () => Promise.all(jobs.flatMap(({ name }) => [first.runJob(name), second.runJob(name)]));

test('every job can run on two nodes at once: each webhook goes once, each hold is released once, all is swept', async () => {
  const { db } = first.service.store;
  const receiver = await recordingServer();
  await first.api('POST', '/v1/webhook-endpoints', { url: receiver.url });
  const ids: string[] = [];
  for (let count = 0; count < 12; count++) {
    const order = { amount: 100, currency: 'EUR', capture: false, token: await first.tokenize() };
    ids.push(
      (await first.api('POST', '/v1/payments', order, { 'idempotency-key': `order ${count}` })).body.id,
    );
  }
  const settled = () =>
    until(async () => {
      await runAllOnBoth();
      return !(await db
        .selectFrom('webhookDeliveries')
        .select('id')
        .where('status', '=', 'pending')
        .executeTakeFirst());
    });
  await settled();
  for (const node of nodes) node.advanceClock(31 * DAY);
  await runAllOnBoth();
  await settled();

  const events = receiver.requests
    .map(({ text }) => JSON.parse(text))
    .map(({ type, data }) => `${data.id} ${type}`);
  expect(events.sort()).toEqual(
    ids.flatMap((id) => [`${id} payment.authorized`, `${id} payment.cancelled`]).sort(),
  );
  for (const table of ['tokens', 'idempotencyKeys'] as const)
    expect(await db.selectFrom(table).select('id').execute()).toEqual([]);
  expect(nodes.flatMap(({ logs }) => logs).filter((line) => line.includes('"level":"error"'))).toEqual([]);
});
