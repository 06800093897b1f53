import { fillCard } from '@cardframe/testing';
import type { Page } from '@playwright/test';
import { compare, interleave } from './support/figures.ts';
import { slowLink } from './support/slow-link.ts';
import { CONTAINERS, mountFields, onStage } from './support/stage.ts';

const ROUNDS = 21;
const CACHED = { 'cache-control': 'max-age=60' };
/** The page says so itself: asking it would take processor time from the load. */
const START = `<script>const start = performance.now(), loaded = () => console.log(performance.now() - start)</script>`;

const FLOOR_SCRIPT = `var n=0,s=document.currentScript.src;for(var d of document.querySelectorAll('div')){var f=document.createElement('iframe');f.src=s+'.html';f.onload=()=>++n>2&&loaded();d.append(f)}`;

const loadTime = async (page: Page): Promise<number> =>
  Number((await page.waitForEvent('console', (message) => message.type() === 'log')).text());

const timed = (code: string): string =>
  `(async () => { const from = performance.now(); await ${code}; return performance.now() - from })()`;

/** A first visit over a slow link: until three fields take typing, and then the first token. */
export function run(): Promise<void> {
  return onStage(async ({ service, floor, visit }) => {
    floor.serve(FLOOR_SCRIPT, { ...CACHED, 'content-type': 'text/javascript' }, '/floor');
    floor.serve('<!doctype html>', CACHED, '/floor.html');
    floor.serve('{}', { 'content-type': 'application/json' }, '/post');
    const [toService, toFloor] = await Promise.all([slowLink(service.origin), slowLink(floor.origin)]);
    const fields = `${mountFields(toService.origin, service.publishableKey)}<script>form.ready.then(loaded)</script>`;

    const { ours, bare } = await interleave(ROUNDS, {
      ours: () =>
        visit(CONTAINERS + START + fields, async (page) => {
          toService.requests.length = 0;
          const load = await loadTime(page);
          if (toService.requests.length > 2)
            throw new Error(`More than two requests: ${toService.requests.join(' ')}`);
          await fillCard(page);
          return { load, token: await page.evaluate<number>(timed('form.tokenize()')) };
        }),
      bare: () =>
        visit(`${CONTAINERS + START}<script src="${toFloor.origin}/floor"></script>`, async (page) => {
          const load = await loadTime(page);
          const post = `fetch('/post', { method: 'POST', body: '{}' }).then((reply) => reply.json())`;
          return { load, token: await page.frames()[1]!.evaluate<number>(timed(post)) };
        }),
    }).finally(() => [toService, toFloor].forEach((link) => link.close()));

    for (const [figure, part, atMost] of [
      ['Cold load until three fields take typing', 'load', 1.4],
      ['First tokenize()', 'token', 1.15],
    ] as const) {
      const pick = (results: typeof ours): number[] => results.map((result) => result[part]);
      compare(figure, { ours: pick(ours), floor: pick(bare), unit: 'ms', atMost });
    }
  });
}
