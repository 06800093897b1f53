import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { minify } from 'uglify-js';
import { brotliSize, BUDGETS, gzipSize, measureSizes } from '../../scripts/build/budgets.ts';
import { report } from './support/figures.ts';

const BRAINTREE = 'braintree-web@3.144.0';

/** The two scripts that a Braintree page loads, minified as ours are. Its package lacks the frame. */
function braintreePageBytes(): number | undefined {
  const cwd = mkdtempSync(join(tmpdir(), 'cardframe-bench-'));
  try {
    execSync(`npm pack ${BRAINTREE} --silent && tar xzf braintree-web-*.tgz`, { cwd, stdio: 'ignore' });
    return ['client', 'hosted-fields']
      .map((name) => readFileSync(join(cwd, `package/dist/browser/${name}.js`), 'utf8'))
      .reduce((sum, source) => sum + gzipSize(minify(source).code), 0);
  } catch {
    return undefined;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export async function run(): Promise<void> {
  const [gzip, brotli] = [measureSizes(gzipSize), measureSizes(brotliSize)];
  for (const [figure, part] of [
    ["The script on the merchant's page", 'script'],
    ['Script and card frame, in the heaviest language', 'together'],
  ] as const) {
    const text = `${gzip[part]} bytes of gzip, ${brotli[part]} of brotli`;
    report(figure, text, `${BUDGETS[part]} of gzip`, gzip[part] <= BUDGETS[part]);
  }
  const theirs = braintreePageBytes();
  console.log(
    `The page scripts of ${BRAINTREE}\n  ${theirs ? `${theirs} bytes of gzip` : 'skipped: the download failed'}`,
  );
}
