import { existsSync, readFileSync } from 'node:fs';
import { distPath } from '../dist.ts';

const files = new Map<string, string>();

/** A built browser file, such as `card.js`. A missing style sheet is empty. */
export function browserAsset(name: string): string {
  if (!files.has(name)) {
    const path = distPath('browser', name);
    files.set(name, name.endsWith('.css') && !existsSync(path) ? '' : readFileSync(path, 'utf8').trim());
  }
  return files.get(name)!;
}
