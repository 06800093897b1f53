import { setTimeout as sleep } from 'node:timers/promises';
import { startService, type TestService } from '@cardframe/testing';
import { type Browser, type CDPSession, chromium, type Page } from '@playwright/test';
import config from '../../../playwright.config.ts';
import { provideChromium } from '../../../scripts/test/chromium.ts';
import { type ShopServer, startShopServer } from '../../support/shop-server.ts';

/** What the benchmarks in a browser share. */
export interface Stage {
  service: TestService;
  /** The merchant's site. */
  shop: ShopServer;
  /** Serves the floor, from another site than the shop. */
  floor: ShopServer;
  /** Runs `work` in a page with an empty cache. */
  visit<Result>(html: string, work: (page: Page) => Promise<Result>): Promise<Result>;
}

/** Idle is at most this much processor time, over a window of this many milliseconds. */
const IDLE_SECONDS = 0.015;
const IDLE_WINDOW = 200;

export const CONTAINERS = `<!doctype html><style>div{height:40px}</style>
  <div id="number"></div><div id="expiry"></div><div id="cvv"></div><button>Pay</button>`;

/** Script tags that mount the three fields as `form`. */
export function mountFields(origin: string, key: string): string {
  return `<script src="${origin}/v1/cardframe.js"></script><script>
    const cardframe = Cardframe({ key: '${key}' });
    const form = cardframe.form();
    for (const type of ['number', 'expiry', 'cvv']) form.field(type).mount('#' + type);
  </script>`;
}

/** A new window draws its own interface for a while, which on few cores would be timed along with the page. */
async function untilIdle(session: CDPSession): Promise<void> {
  const busyTime = async (): Promise<number> =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce(
      (sum, { cpuTime }) => sum + cpuTime,
      0,
    );
  for (let before = -Infinity, now = await busyTime(); now - before > IDLE_SECONDS; now = await busyTime()) {
    before = now;
    await sleep(IDLE_WINDOW);
  }
}

export async function onStage(work: (stage: Stage) => Promise<void>): Promise<void> {
  const browser: Browser = await chromium.launch({
    ...config.use!.launchOptions,
    executablePath: provideChromium(),
  });
  const session = await browser.newBrowserCDPSession();
  const [service, shop, floor] = await Promise.all([
    startService(),
    startShopServer(),
    startShopServer('127.0.0.1'),
  ]);
  try {
    await work({
      service,
      shop,
      floor,
      async visit(html, inPage) {
        const page = await browser.newPage();
        try {
          await untilIdle(session);
          await page.goto(shop.serve(html), { waitUntil: 'commit' });
          return await inPage(page);
        } finally {
          await page.close();
        }
      },
    });
  } finally {
    await Promise.all([browser.close(), service.stop(), shop.close(), floor.close()]);
  }
}
