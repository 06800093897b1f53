import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { PUBLIC_PACKAGES } from '../public-packages.ts';
import { fromRoot } from '../root.ts';

const EMITTED = fromRoot('dist/types');
const IMPORT = /(from |import\()(['"])([^'"]+)\2/g;

/** Where an import's declarations are, as `js/src/index`. Nothing for a package that the merchant installs. */
function locate(specifier: string, from: string): string | undefined {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(from), specifier).replace(/\.[jt]sx?$/, '');
  const [, name, path = 'index'] = /^@cardframe\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  return name && !PUBLIC_PACKAGES.includes(name as never) ? `${name}/src/${path}` : undefined;
}

/** Copies the declarations that a package's index reaches, those of private workspaces included, for `import` and for `require`. */
function copyReachable(name: string): void {
  const files = new Set([`${name}/src/index`]);
  for (const file of files) {
    const source = readFileSync(`${EMITTED}/${file}.d.ts`, 'utf8');
    for (const [script, types] of [
      ['js', 'ts'],
      ['cjs', 'cts'],
    ]) {
      const text = source.replace(IMPORT, (whole, lead: string, _, specifier: string) => {
        const target = locate(specifier, file);
        if (!target) return whole;
        files.add(target);
        return `${lead}'./${posix.relative(posix.dirname(file), target)}.${script}'`;
      });
      const path = fromRoot('packages', name, 'dist/types', `${file}.d.${types}`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}

export function writeDeclarations(): void {
  const tsc = fromRoot('node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', fromRoot('scripts/build/tsconfig.declarations.json')], {
    stdio: 'inherit',
  });
  PUBLIC_PACKAGES.forEach(copyReachable);
  rmSync(EMITTED, { recursive: true });
}
