import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { connect, type ElementHandle, type Frame, type KeyInput } from 'puppeteer-core';
import type { Driver, FramePath } from './driver.ts';

// Firefox turns updates and telemetry off when it is remote-controlled. Without DNS the rest cannot leave either.
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

/**
 * Puppeteer's own launcher forces all sites into one process. Shoppers' Firefox gives the fields a
 * process of their own, where focus and tab order take other paths, so it is started here instead.
 */
async function launch(executable: string, settings: object) {
  const profile = await mkdtemp(join(tmpdir(), 'cardframe-firefox-'));
  const preferences = Object.entries({ ...OFFLINE, ...settings }).map(
    ([name, value]) => `user_pref("${name}", ${value});`,
  );
  await writeFile(join(profile, 'user.js'), preferences.join('\n'));
  const firefox = spawn(executable, ['--headless', '--remote-debugging-port=0', '--profile', profile], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = once(firefox, 'exit').finally(() =>
    rm(profile, { recursive: true, force: true, maxRetries: 3 }),
  );
  process.once('exit', () => firefox.kill());

  for await (const line of createInterface(firefox.stderr)) {
    const address = /WebDriver BiDi listening on (ws:\S+)/.exec(line)?.[1];
    if (!address) continue;
    firefox.stderr.resume();
    return {
      ended,
      browser: await connect({ browserWSEndpoint: `${address}/session`, protocol: 'webDriverBiDi' }),
    };
  }
  throw new Error(`${executable} ended before it could be controlled.`);
}

export async function startFirefox(executable: string, preferences = {}): Promise<Driver> {
  const { browser, ended } = await launch(executable, preferences);
  const page = await browser.newPage();

  async function find(frame: Frame, expression: string): Promise<ElementHandle> {
    const element = (await frame.evaluateHandle(expression)).asElement();
    if (!element) throw new Error(`No element for ${expression}`);
    return element as ElementHandle;
  }

  async function enter(path: FramePath): Promise<Frame> {
    let frame = page.mainFrame();
    for (const step of path) {
      const inner = await (await find(frame, step)).contentFrame();
      if (!inner) throw new Error(`No frame for ${step}`);
      frame = inner;
    }
    return frame;
  }

  return {
    version: await browser.version(),
    open: async (url) => void (await page.goto(url)),
    evaluate: async (path, expression) => (await (await enter(path)).evaluate(expression)) as never,
    click: async (path, element) => (await find(await enter(path), element)).click(),
    type: (text) => page.keyboard.type(text),
    async press(...chord) {
      for (const key of chord) await page.keyboard.down(key as KeyInput);
      for (const key of chord.toReversed()) await page.keyboard.up(key as KeyInput);
    },
    async close() {
      await browser.close();
      await ended;
    },
  };
}
