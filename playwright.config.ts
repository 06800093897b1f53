import { defineConfig } from '@playwright/test';
import { findOnPath } from './scripts/test/run.ts';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  forbidOnly: Boolean(process.env.CI),
  workers: process.env.CI ? 2 : 1,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: {
    launchOptions: {
      executablePath: process.env.CARDFRAME_BROWSER ?? findOnPath('chromium'),
      // Chromium looks up its vendor's hosts by itself. Tests talk to loopback only.
      args: [
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.*',
      ],
    },
  },
});
