import { minify } from 'terser';
import { build as viteBuild, type Rolldown } from 'vite';
import { fromRoot } from '../root.ts';

/** Bundles one browser entry into a minified classic script and its style sheet. */
export async function bundle(entry: string): Promise<{ js: string; css: string }> {
  const result = await viteBuild({
    configFile: false,
    root: fromRoot(),
    logLevel: 'warn',
    resolve: { tsconfigPaths: true },
    build: {
      write: false,
      target: ['chrome100', 'firefox115', 'safari16'],
      lib: { entry, formats: ['iife'], name: 'unused', cssFileName: 'style' },
    },
  });
  const files = ([result].flat() as Rolldown.RolldownOutput[]).flatMap(({ output }) => output);
  const code = files.find((file) => file.type === 'chunk')!.code;
  const sheet = files.find((file) => file.type === 'asset');
  // A second minifier still finds a few per cent.
  const { code: js = '' } = await minify(code, {
    ecma: 2020,
    compress: { passes: 3 },
    format: { comments: false },
  });
  return { js, css: sheet ? String(sheet.source).replace(/\/\*.*?\*\//gs, '') : '' };
}
