import { report } from './support/figures.ts';
import { flood } from './support/flood.ts';
import { tokenizeAndPay } from './support/purchase.ts';
import { startBank, startProduction } from './support/servers.ts';

const MINUTES = 10;
const MAX_MEGABYTES = 200;
const TOKENIZERS = 64;
const PAYERS = 8;

/** The service at full load on SQLite: some connections only tokenize, and some go on to pay. */
export async function run(minutes = MINUTES): Promise<void> {
  if (process.platform !== 'linux')
    return console.log("The service's memory\n  skipped: it is read from /proc");
  const bank = await startBank();
  const service = await startProduction({ CARDFRAME_TEST_BANK_URL: bank.origin });
  const duration = minutes * 60_000;
  const end = performance.now() + duration;
  let payments = 0;

  async function keepPaying(): Promise<void> {
    for (; performance.now() < end; payments++) await tokenizeAndPay(service);
  }

  try {
    const [rate] = await Promise.all([
      flood(service.origin, service.publishableKey, TOKENIZERS, duration),
      ...Array.from({ length: PAYERS }, keepPaying),
    ]);
    const peak = service.peakMemory();
    report(
      `The service's peak memory through ${minutes} minutes of load`,
      `${peak.toFixed(0)} MB, over ${Math.round((rate * duration) / 1000)} tokens and ${payments} payments`,
      `under ${MAX_MEGABYTES} MB`,
      peak < MAX_MEGABYTES,
    );
  } finally {
    await Promise.all([service.stop(), bank.stop()]);
  }
}
