import type { Page } from '@playwright/test';
import { compare, interleave } from './support/figures.ts';
import { CONTAINERS, mountFields, onStage } from './support/stage.ts';

const ROUNDS = 10;
const PRESSES = 60;

const LISTEN = `<script>const heard = () => window.onHeard?.(performance.now())</script>`;

/** How far the frame's clock is ahead of the page's, by the quickest of many round trips. */
const CLOCK_OFFSET = `(async () => {
  const { port1, port2 } = new MessageChannel();
  frames[0].postMessage('clock', '*', [port2]);
  let best = { trip: Infinity };
  for (let count = 0; count < 200; count++) {
    const sent = performance.now();
    port1.postMessage(0);
    const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
    const trip = performance.now() - sent;
    if (trip < best.trip) best = { trip, offset: data - sent - trip / 2 };
  }
  return best.offset;
})()`;

/** From each key's time stamp, which the browser sets before the frame's process has it, to the page's handler. */
async function measure(page: Page): Promise<number[]> {
  const input = page.frameLocator('#number iframe').locator('input').first();
  await input.click();
  const frame = (await (await input.elementHandle())!.ownerFrame())!;
  await frame.evaluate(`
    window.pressed = [];
    addEventListener('keydown', ({ timeStamp }) => pressed.push(timeStamp), true);
    onmessage = ({ ports: [port] }) => (port.onmessage = () => port.postMessage(performance.now())); 0`);
  const offset = await page.evaluate<number>(CLOCK_OFFSET);

  const heard: number[] = [];
  // A digit and its removal both change the state.
  for (let press = 0; press < PRESSES; press++) {
    await page.evaluate('window.next = new Promise((resolve) => (window.onHeard = resolve)); 0');
    await page.keyboard.press(press % 2 ? 'Backspace' : '4');
    heard.push(await page.evaluate<number>('next'));
    // As with a person's typing, the last key has been painted.
    await frame.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
  }
  const pressed = await frame.evaluate<number[]>('pressed');
  return heard.map((time, index) => time - (pressed[index]! - offset));
}

export function run(): Promise<void> {
  return onStage(async ({ service, floor, visit }) => {
    const bareFrame = floor.serve(`<!doctype html><input oninput="parent.postMessage(0, '*')">`);
    const bare = `<script>onmessage = heard; number.innerHTML = '<iframe src="${bareFrame}"></iframe>'</script>`;
    const fields = `${mountFields(service.origin, service.publishableKey)}<script>form.on('change', heard)</script>`;
    const results = await interleave(ROUNDS, {
      ours: () => visit(CONTAINERS + LISTEN + fields, measure),
      floor: () => visit(CONTAINERS + LISTEN + bare, measure),
    });
    compare('Key press to event on the page', {
      ours: results.ours.flat(),
      floor: results.floor.flat(),
      unit: 'ms',
      decimals: 2,
      atMost: 1.2,
    });
  });
}
