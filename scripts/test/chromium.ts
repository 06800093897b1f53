import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findOnPath, installDebianPackages, run } from './run.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Finds or installs a Chromium, says which, and returns its path. */
export function provideChromium(): string {
  const sources: [string, () => string | undefined][] = [
    ['CARDFRAME_BROWSER', namedBrowser],
    ['PATH', () => findOnPath(...NAMES)],
    ["Playwright's download", downloadedBrowser],
    [
      "Debian's chromium package",
      () => (installDebianPackages('chromium') ? findOnPath('chromium') : undefined),
    ],
  ];
  for (const [source, find] of sources) {
    const path = find();
    if (path) {
      console.log(`Browser: ${path} (from ${source})`);
      return path;
    }
  }
  throw new Error('No Chromium was found and none could be installed. Set CARDFRAME_BROWSER to its path.');
}

function namedBrowser(): string | undefined {
  const name = process.env.CARDFRAME_BROWSER;
  if (!name) return undefined;
  const path = existsSync(name) ? name : findOnPath(name);
  if (!path) throw new Error(`CARDFRAME_BROWSER names "${name}", which does not exist.`);
  return path;
}

function downloadedBrowser(): string | undefined {
  const path = chromium.executablePath();
  if (!existsSync(path)) run('npx playwright install --no-shell chromium');
  return existsSync(path) ? path : undefined;
}
