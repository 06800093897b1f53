import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { connect, type ElementHandle, type Frame } from 'puppeteer-core';
import type { Driver, FramePath } from './driver.ts';
import { keyActions } from './keys.ts';

interface BidiFrame {
  browsingContext: {
    performActions(actions: object[]): Promise<void>;
    navigate(url: string, wait: string): Promise<void>;
  };
}

// Firefox turns updates and telemetry off when it is remote-controlled. Without DNS the rest cannot leave either.
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

// Without it a click stops at the first frame that has a process of its own.
const REAL_CLICKS = { 'remote.events.async.mouse.enabled': true };

/**
 * Puppeteer's own launcher forces all sites into one process. Shoppers' Firefox gives the fields a
 * process of their own, where focus and tab order take other paths, so it is started here instead.
 */
async function launch(executable: string, settings: object) {
  const profile = await mkdtemp(join(tmpdir(), 'cardframe-firefox-'));
  const preferences = Object.entries({ ...OFFLINE, ...REAL_CLICKS, ...settings }).map(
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
  const home = await browser.newPage();
  const known = await browser.pages();
  let page = home;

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

  /** Firefox makes the keys up in one frame's process, and does not pass them on to the frame that has the focus. */
  async function sendKeys(chords: string[][]): Promise<void> {
    let focused = page.mainFrame();
    for (const frame of page.frames()) if (await frame.evaluate('document.hasFocus()')) focused = frame;
    await (focused as Frame & BidiFrame).browsingContext.performActions(keyActions(chords));
  }

  return {
    version: await browser.version(),
    // Puppeteer's goto also waits for events, which Firefox at times does not send.
    open: (url) => (page.mainFrame() as Frame & BidiFrame).browsingContext.navigate(url, 'complete'),
    evaluate: async (path, expression) => (await (await enter(path)).evaluate(expression)) as never,
    click: async (path, element) => (await find(await enter(path), element)).click(),
    type: (text) => sendKeys([...text].map((key) => [key])),
    press: (...chord) => sendKeys([chord]),
    async switchTo(window) {
      const next = window === 'page' ? home : (await browser.pages()).find((other) => !known.includes(other));
      if (!next) throw new Error('No popup is open.');
      page = next;
    },
    async close() {
      await browser.close();
      await ended;
    },
  };
}
