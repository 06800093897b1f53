import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fromRoot } from '../root.ts';

/** Runs a command in the repository with its output shown, and says whether it succeeded. */
export function run(command: string, env: Record<string, string> = {}): boolean {
  return (
    spawnSync(command, { cwd: fromRoot(), shell: true, stdio: 'inherit', env: { ...process.env, ...env } })
      .status === 0
  );
}

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Installs Debian packages where that is possible: as root, on Debian. */
export function installDebianPackages(...names: string[]): boolean {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  console.log(`Installing Debian packages: ${names.join(' ')}`);
  return run(`apt-get update -qq && apt-get install -y -qq ${names.join(' ')}`, {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}
