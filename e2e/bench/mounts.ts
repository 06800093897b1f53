import type { CDPSession } from '@playwright/test';
import { report } from './support/figures.ts';
import { CONTAINERS, mountFields, onStage } from './support/stage.ts';

const MOUNTS = 500;
/** Until the engine has compiled all that it is going to. */
const WARM_UP = 100;
/** Far below one leaked form, which holds several kilobytes. */
const NOISE_PER_MOUNT = 200;

const WATCH_SHIFTS = `<script>
  let shift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (shift += value))).observe({ type: 'layout-shift' });
</script>`;

const cycle = (times: number): string => `(async () => {
  for (let count = 0; count < ${times}; count++) {
    const again = cardframe.form();
    for (const type of ['number', 'expiry', 'cvv']) again.field(type).mount('#' + type);
    await again.ready;
    again.destroy();
  }
})()`;

async function memory(session: CDPSession): Promise<{ heap: number; nodes: number; listeners: number }> {
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  return { heap: (await session.send('Runtime.getHeapUsage')).usedSize, nodes, listeners: jsEventListeners };
}

export function run(): Promise<void> {
  return onStage(({ service, visit }) =>
    visit(CONTAINERS + WATCH_SHIFTS + mountFields(service.origin, service.publishableKey), async (page) => {
      await page.waitForLoadState();
      // Mounted after the first paint, when a shift would count.
      const painted = 'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))';
      await page.evaluate(`form.ready.then(() => ${painted}).then(form.destroy).then(() => ${painted})`);
      await page.evaluate(cycle(WARM_UP));
      const shift = await page.evaluate<number>('shift');
      report(
        'Layout shift when the fields mount, in containers that have a height',
        String(shift),
        'none',
        shift === 0,
      );

      const session = await page.context().newCDPSession(page);
      const before = await memory(session);
      await page.evaluate(cycle(MOUNTS));
      const after = await memory(session);
      report(
        `The page's memory over ${MOUNTS} mounts and destroys of three fields`,
        `heap ${before.heap} to ${after.heap} bytes, nodes ${before.nodes} to ${after.nodes}, listeners ${before.listeners} to ${after.listeners}`,
        `no more nodes or listeners, and under ${NOISE_PER_MOUNT} bytes a mount`,
        after.nodes <= before.nodes &&
          after.listeners <= before.listeners &&
          after.heap - before.heap < MOUNTS * NOISE_PER_MOUNT,
      );
    }),
  );
}
