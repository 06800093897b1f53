import { readFileSync } from 'node:fs';
import { fromRoot } from '../root.ts';
import { filesIn } from './files.ts';

export const PAGES: string[] = ['README.md', ...filesIn('docs', /\.md$/)];

export const readPage = (page: string): string => readFileSync(fromRoot(page), 'utf8');

/** A page's code blocks in one language, in order. */
export function examplesIn(page: string, language: string): string[] {
  return [...readPage(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)]
    .filter(([, marked]) => marked === language)
    .map(([, , code]) => code!);
}
