import { build as viteBuild } from 'vite';
import { fromRoot } from '../../root.ts';
import { quickSpreads } from '../quick-spreads.ts';

/** The command line, with the workspaces bundled in. The root package's dependencies stay outside. */
export async function build(): Promise<void> {
  await viteBuild({
    configFile: false,
    root: fromRoot(),
    logLevel: 'warn',
    resolve: { tsconfigPaths: true },
    plugins: [quickSpreads],
    ssr: { noExternal: [/^@cardframe\//] },
    build: {
      ssr: true,
      outDir: fromRoot('dist/server'),
      emptyOutDir: true,
      target: 'node20',
      rolldownOptions: {
        input: {
          main: fromRoot('apps/server/src/cli/main.ts'),
          'signing-thread': fromRoot('apps/server/src/tokens/signing/thread.ts'),
        },
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', minify: false },
      },
    },
  });
}
