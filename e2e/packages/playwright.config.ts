import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.ts';

// Apart from `npm test`, because these install from the registry.
export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: '*.check.ts',
  workers: 1,
  timeout: 900_000,
  reporter: 'list',
});
