import { refuse } from './error.ts';

export function checkName(what: string, name: string, known: readonly string[]): void {
  if (!known.includes(name)) refuse(`Unknown ${what} "${name}". Use ${known.join(', ')}.`);
}

/**
 * The options after these changes, as plain data, which reactive proxies are not. A change to undefined or null
 * removes the option. An unknown name throws; values are the frame's to check.
 */
export function mergeOptions<Options extends object>(
  known: readonly (keyof Options & string)[],
  changes: Options | undefined,
  current?: Options,
): Options {
  for (const name in changes) checkName('option', name, known);
  return JSON.parse(JSON.stringify({ ...current, ...changes }, (_, value) => value ?? undefined));
}
