import { readdirSync } from 'node:fs';
import { fromRoot } from '../root.ts';

/** The files under a folder of the repository whose names match, as paths from its root. */
export function filesIn(folder: string, name: RegExp): string[] {
  return readdirSync(fromRoot(folder), { recursive: true, encoding: 'utf8' })
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
    .filter((path) => name.test(path) && !path.includes('/node_modules/'));
}
