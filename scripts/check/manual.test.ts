import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { fromRoot } from '../root.ts';
import { errorPage } from './error-page.ts';
import { examplesIn, PAGES, readPage } from './manual.ts';

const prose = (page: string): string => readPage(page).replace(/^```.*?^```$/gms, '');

function anchorsOf(page: string): string[] {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

/** Compiles the component, and gives its script. */
function scriptOfComponent(source: string): string {
  const { descriptor, errors } = parse(source);
  expect(errors).toEqual([]);
  expect(compileScript(descriptor, { id: 'example', inlineTemplate: true }).content).not.toMatch(
    /_ctx\.|resolveComponent/,
  );
  return descriptor.scriptSetup!.content;
}

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? posix.join(posix.dirname(page), file) : page;
      return !existsSync(fromRoot(target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !readPage('README.md').includes(`(${page})`))).toEqual([]);
});

test('the page of error codes is the one that "npm run docs:errors" writes', () => {
  const unpadded = (text: string): string => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');
  expect(unpadded(readPage('docs/errors.md'))).toBe(unpadded(errorPage()));
});

test('the TypeScript examples type-check', () => {
  // Inside the checkout, where the packages resolve.
  const folder = mkdtempSync(fromRoot('dist', 'examples-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const page of PAGES) {
    const examples = [
      ...examplesIn(page, 'ts'),
      ...examplesIn(page, 'tsx'),
      ...examplesIn(page, 'vue').map(scriptOfComponent),
    ];
    examples.forEach((code, index) =>
      writeFileSync(join(folder, `${basename(page)}-${index}.tsx`), `${code}\nexport {};`),
    );
  }
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ extends: '../../tsconfig.json', include: ['.'] }),
  );
  const tsc = fromRoot('node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
