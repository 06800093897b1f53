import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Vitest's settings. The builds are in scripts/build.
export default defineConfig({
  resolve: {
    // Tests run the public packages from source, as the type checker sees them.
    alias: [
      {
        find: /^@cardframe\/(js|node|react|testing|vue)$/,
        replacement: fileURLToPath(new URL('packages/$1/src/index.ts', import.meta.url)),
      },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.{ts,tsx}', 'scripts/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
