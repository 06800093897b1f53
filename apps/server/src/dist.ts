import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from source in tests and from a bundle in dist/, at different depths.
function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, 'bin', 'cardframe.js'))) return folder;
  if (dirname(folder) === folder)
    throw new Error('The cardframe package is incomplete: bin/cardframe.js is missing.');
  return findPackageRoot(dirname(folder));
}

const root = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** An absolute path inside the build output. */
export function distPath(...parts: string[]): string {
  return join(root, 'dist', ...parts);
}
