import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const BIN = join('bin', 'cardframe.js');

function searchUpwards(folder: string): string | undefined {
  // Installed in a project, or the Cardframe checkout itself.
  const found = [join(folder, 'node_modules', 'cardframe', BIN), join(folder, BIN)].find(existsSync);
  return found ?? (dirname(folder) === folder ? undefined : searchUpwards(dirname(folder)));
}

/** The path of the `cardframe` package's command line. */
export function findCommand(): string {
  const found = searchUpwards(dirname(fileURLToPath(import.meta.url))) ?? searchUpwards(process.cwd());
  if (!found) {
    throw new Error(
      'The "cardframe" package, which holds the service, is not installed. Add it beside @cardframe/testing.',
    );
  }
  return found;
}
