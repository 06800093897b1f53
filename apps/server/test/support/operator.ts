import { cardframe } from './cli.ts';

/** Runs the built command line on one vault and gives its JSON. A failure throws what it said. */
export function operatorOf(env: Record<string, string>) {
  return async (...args: string[]) => {
    const { code, stdout, stderr } = await cardframe([...args, '--json'], env);
    if (code !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };
}
