import { brotliCompressSync, gzipSync } from 'node:zlib';
import { browserAsset } from '../../apps/server/src/frames/assets.ts';
import { renderFrameDocument } from '../../apps/server/src/frames/document.ts';
import { fieldDocument } from '../../apps/server/src/frames/field-document.ts';
import { LANGUAGES } from '../../apps/frames/src/locales/index.ts';

/** Bytes of gzip. */
export const BUDGETS = { script: 7000, together: 26_000, wrapper: 2000 };

export type Sizes = Record<'script' | 'together', number>;

export const gzipSize = (text: string): number => gzipSync(text, { level: 9 }).length;
export const brotliSize = (text: string): number => brotliCompressSync(text).length;

/** The built script, and the card frame as the service sends it in the language that weighs most. */
export function measureSizes(size = gzipSize): Sizes {
  const script = size(browserAsset('cardframe.js'));
  const frames = LANGUAGES.map((language) => {
    const settings = { brandRanges: [], discloseBin: false };
    const document = fieldDocument('card', 'pk_test_qWeRtYuIoPaSdFgHjKlZxCvBnMmNbV', language, settings);
    return size(renderFrameDocument({ ...document, language, ancestors: [] }).html);
  });
  return { script, together: script + Math.max(...frames) };
}

export function enforceBudget(what: string, size: number, budget: keyof typeof BUDGETS): void {
  const line = `${what}: ${size} of ${BUDGETS[budget]} bytes of gzip`;
  if (size > BUDGETS[budget]) throw new Error(`Over budget. ${line}.`);
  console.log(line);
}
