import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { fromRoot } from '../../scripts/root.ts';

async function bundle(app: string, modules: string, server: boolean): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: 'error',
    // Development builds, where StrictMode and the frameworks' warnings are on.
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: true,
      __VUE_PROD_DEVTOOLS__: false,
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: true,
    },
    ssr: { noExternal: true },
    resolve: {
      alias: [
        { find: /^@cardframe\/(js|react|vue)$/, replacement: fromRoot('packages/$1/src/index.ts') },
        { find: /^(react|react-dom)(?=$|\/)/, replacement: fromRoot(modules, '$1') },
      ],
    },
    build: {
      write: false,
      minify: false,
      ...(server
        ? { ssr: fromRoot(app) }
        : { lib: { entry: fromRoot(app), formats: ['iife'], name: 'app' } }),
    },
  });
  return [result].flat()[0].output[0].code;
}

/** A test app as a script for the browser, and as a module loaded here, where there is no `window`. */
export async function bundleApp(app: string, modules = 'node_modules') {
  const folder = mkdtempSync(join(tmpdir(), 'cardframe-app-'));
  const file = join(folder, 'app.mjs');
  writeFileSync(file, await bundle(app, modules, true));
  const server = await import(pathToFileURL(file).href);
  rmSync(folder, { recursive: true });
  return { server, script: await bundle(app, modules, false) };
}
