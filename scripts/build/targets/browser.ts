import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fromRoot } from '../../root.ts';
import { enforceBudget, measureSizes } from '../budgets.ts';
import { bundle } from '../bundle.ts';

// Properties that only a bundle's own code uses: none is public, the browser's, or part of a message.
const INTERNAL = {
  script:
    /^(account|slots|documentFor|changed|lost|advance|configure|frame|iframe|peer|promise|emit|element|options)$/,
  frame:
    /^(painters|controls|refresh|judge|intercept|touched|entry|onJudged|onFull|onFill|composites|extras|disclose)$/,
};

/** The script tag, and a script and style sheet for each frame document. */
export async function build(): Promise<void> {
  const frames = readdirSync(fromRoot('apps/frames/src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.entry.ts'))
    .map((file): [string, string] => [basename(file, '.entry.ts'), `apps/frames/src/${file}`]);

  rmSync(fromRoot('dist/browser'), { recursive: true, force: true });
  mkdirSync(fromRoot('dist/browser'), { recursive: true });
  await Promise.all(
    [['cardframe', 'packages/js/src/script-tag.ts'] as const, ...frames].map(async ([name, entry]) => {
      const { js, css } = await bundle(fromRoot(entry), INTERNAL[name === 'cardframe' ? 'script' : 'frame']);
      writeFileSync(fromRoot(`dist/browser/${name}.js`), js);
      if (css) writeFileSync(fromRoot(`dist/browser/${name}.css`), css);
    }),
  );

  const { script, together } = measureSizes();
  enforceBudget('The script', script, 'script');
  enforceBudget('With the card frame', together, 'together');
}
