import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';

type Table = Record<string, { type?: string; code: { size: number } }>;

/** card-validator's files as ES modules, and its table without the names that we never read: half a kilobyte less. */
export const leanCardValidator: Plugin = {
  name: 'lean-card-validator',
  load(id) {
    if (id.endsWith('credit-card-type/dist/lib/card-types.js')) {
      const table = createRequire(import.meta.url)(id) as Table;
      const lean = Object.entries(table).map(([name, rules]) => [
        name,
        { ...rules, type: undefined, code: { size: rules.code.size } },
      ]);
      return `export default ${JSON.stringify(Object.fromEntries(lean))}`;
    }
    if (!/card-validator\/dist\/(cvv|luhn-10)\.js$/.test(id)) return undefined;
    return readFileSync(id, 'utf8')
      .replace(/^Object\.defineProperty\(exports.*/m, '')
      .replace('exports.cvv = cvv', 'export { cvv }')
      .replace('module.exports =', 'export default');
  },
};
