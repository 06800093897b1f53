import { execSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PUBLIC_PACKAGES } from '../public-packages.ts';
import { fromRoot } from '../root.ts';

/** Packs the root package and the public ones, as they are built now. Gives each tarball's path by package name. */
export function packAll(folder: string): Record<string, string> {
  mkdirSync(folder, { recursive: true });
  const workspaces = PUBLIC_PACKAGES.map((name) => `--workspace packages/${name}`).join(' ');
  const output = execSync(`npm pack --json --ignore-scripts --include-workspace-root ${workspaces}`, {
    cwd: fromRoot(),
    encoding: 'utf8',
    env: { ...process.env, npm_config_pack_destination: folder },
  });
  const packed = Object.values(JSON.parse(output.slice(output.search(/^[[{]$/m)))) as {
    name: string;
    filename: string;
  }[];
  return Object.fromEntries(packed.map(({ name, filename }) => [name, join(folder, filename)]));
}
