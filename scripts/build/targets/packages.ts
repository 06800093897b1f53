import { copyFileSync, readFileSync } from 'node:fs';
import { minifySync, build as viteBuild } from 'vite';
import { PUBLIC_PACKAGES } from '../../public-packages.ts';
import { fromRoot } from '../../root.ts';
import { enforceBudget, gzipSize } from '../budgets.ts';
import { writeDeclarations } from '../declarations.ts';

/** Private workspaces are bundled in. Whatever else a package imports, its manifest declares. */
const isExternal = (id: string): boolean =>
  /^[@a-z][^:]*$|^node:/.test(id) && id !== '@cardframe/postmessage-rpc-lite';

/** The public packages, each into its own dist/. */
export async function build(): Promise<void> {
  for (const name of PUBLIC_PACKAGES) {
    const folder = fromRoot('packages', name);
    await viteBuild({
      configFile: false,
      root: folder,
      logLevel: 'warn',
      build: {
        minify: false,
        target: 'es2022',
        lib: { entry: 'src/index.ts', formats: ['es', 'cjs'], fileName: 'index' },
        rolldownOptions: {
          external: isExternal,
          platform: 'node',
          // A library's entry keeps its "use client", which the tests of the packages check.
          onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
        },
      },
    });
    copyFileSync(fromRoot('LICENSE'), `${folder}/dist/LICENSE`);
  }
  writeDeclarations();

  for (const name of ['react', 'vue']) {
    const { code } = minifySync(
      'index.mjs',
      readFileSync(fromRoot('packages', name, 'dist/index.js'), 'utf8'),
    );
    enforceBudget(`@cardframe/${name}`, gzipSize(code), 'wrapper');
  }
}
