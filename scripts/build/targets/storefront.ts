import { readdirSync } from 'node:fs';
import { build as viteBuild } from 'vite';
import { fromRoot } from '../../root.ts';

const SOURCE = fromRoot('apps/storefront/src');

/** The demo shop's scripts, styles and pictures. Its server is bundled with the command line. */
export async function build(): Promise<void> {
  const scripts = readdirSync(`${SOURCE}/browser`)
    .filter((file) => /\.entry\.tsx?$/.test(file))
    .map((file) => [file.split('.')[0], `${SOURCE}/browser/${file}`]);
  await viteBuild({
    configFile: false,
    root: SOURCE,
    base: '/assets/',
    logLevel: 'warn',
    resolve: { tsconfigPaths: true },
    define: {
      __VUE_OPTIONS_API__: false,
      __VUE_PROD_DEVTOOLS__: false,
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
    },
    build: {
      outDir: fromRoot('dist/storefront'),
      emptyOutDir: true,
      rolldownOptions: {
        // "use client" means nothing in a bundle for the browser.
        onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
        input: { ...Object.fromEntries(scripts), shop: `${SOURCE}/styles/shop.css` },
        output: {
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          assetFileNames: '[name][extname]',
        },
      },
    },
  });
}
