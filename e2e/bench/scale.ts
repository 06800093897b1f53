import { createWriteStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { startService, type TestService } from '@cardframe/testing';
import { csvOf } from './support/cards.ts';
import { compare, interleave } from './support/figures.ts';
import { pay, tokenizeAndPay } from './support/purchase.ts';

const ROUNDS = 2000;

/** Imports `count` cards, and gives their ids. */
async function fill(service: TestService, count: number): Promise<string[]> {
  const [cards, map] = [join(service.data, 'cards.csv'), join(service.data, 'map.csv')];
  await pipeline(csvOf(count), createWriteStream(cards));
  await service.cli('import', cards, '--map', map);
  const ids = readFileSync(map, 'latin1').match(/\bpm_\w+/g) ?? [];
  if (ids.length !== count) throw new Error(`${ids.length} of ${count} cards were imported.`);
  return ids;
}

async function timed(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The floor is the same vault at a tenth of the size. */
export async function run(): Promise<void> {
  const [large, small] = await Promise.all([startService(), startService()]);
  try {
    const [largeIds, smallIds] = await Promise.all([fill(large, 1_000_000), fill(small, 100_000)]);
    let turn = 0;
    const scattered = (ids: string[]): object => ({ paymentMethod: ids[(++turn * 611_953) % ids.length] });

    const fresh = await interleave(ROUNDS, {
      ours: () => timed(() => tokenizeAndPay(large)),
      floor: () => timed(() => tokenizeAndPay(small)),
    });
    const saved = await interleave(ROUNDS, {
      ours: () => timed(() => pay(large, scattered(largeIds))),
      floor: () => timed(() => pay(small, scattered(smallIds))),
    });
    const limits = { unit: 'ms', decimals: 2, atMost: 1.2 };
    compare('Tokenize and pay with 1,000,000 saved cards, against 100,000', { ...fresh, ...limits });
    compare('Pay with one of those saved cards', { ...saved, ...limits });
  } finally {
    await Promise.all([large.stop(), small.stop()]);
  }
}
