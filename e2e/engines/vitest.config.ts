import { defineConfig, mergeConfig } from 'vitest/config';
import base from '../../vite.config.ts';

// Run by `npm run test:browsers`, which provides the browsers and a display.
export default mergeConfig(
  { ...base, test: { ...base.test, include: ['e2e/engines/*.test.ts'] } },
  defineConfig({ test: { fileParallelism: false, expect: { poll: { timeout: 15_000 } } } }),
);
