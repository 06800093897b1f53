import { minify } from 'uglify-js';
import { build as viteBuild, type Rolldown } from 'vite';
import { fromRoot } from '../root.ts';
import { leanCardValidator } from './lean-card-validator.ts';

/** Bundles one browser entry into a minified classic script and its style sheet. Properties that match `internal` are renamed. */
export async function bundle(entry: string, internal?: RegExp): Promise<{ js: string; css: string }> {
  const result = await viteBuild({
    configFile: false,
    root: fromRoot(),
    logLevel: 'warn',
    resolve: { tsconfigPaths: true },
    plugins: [leanCardValidator],
    build: {
      write: false,
      target: ['chrome100', 'firefox115', 'safari16'],
      rolldownOptions: {
        optimization: { inlineConst: { mode: 'all', pass: 3 } },
        output: { topLevelVar: false },
      },
      lib: { entry, formats: ['iife'], name: 'unused', cssFileName: 'style' },
    },
  });
  const files = ([result].flat() as Rolldown.RolldownOutput[]).flatMap(({ output }) => output);
  const code = files.find((file) => file.type === 'chunk')!.code;
  const sheet = files.find((file) => file.type === 'asset');
  const properties = { regex: internal, builtins: true, domprops: true };
  // A second minifier still finds a few per cent.
  const { code: js, error } = minify(code, {
    module: true,
    compress: { passes: 3, inline: 1, varify: false },
    mangle: { properties: internal ? properties : false },
  });
  if (error) throw error;
  return { js, css: sheet ? String(sheet.source).replace(/\/\*.*?\*\//gs, '') : '' };
}
