import { refuse } from './error.ts';

/** Each option's name, with a value of its type. */
export type Shape<Options> = Record<keyof Options, '' | 0 | false | object>;

export function checkName(what: string, name: string, known: readonly string[]): void {
  if (!known.includes(name)) refuse(`Unknown ${what} "${name}". Use ${known.join(', ')}.`);
}

const typeOf = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value);

/** Throws unless each option is known and of its type. Null counts as absent. */
export function checkOptions<Options extends object>(shape: Shape<Options>, options: Options): void {
  for (const [name, value] of Object.entries(options)) {
    checkName('option', name, Object.keys(shape));
    const type = typeOf(shape[name as keyof Options]);
    if (value != null && typeOf(value) !== type) refuse(`Option "${name}" must be of type ${type}.`);
  }
}

/** Checked options as plain data, which reactive proxies are not. A change to undefined or null removes the option. */
export function mergeOptions<Options extends object>(
  shape: Shape<Options>,
  current: Options | undefined,
  changes: Options | undefined,
): Options {
  checkOptions(shape, { ...changes } as Options);
  return JSON.parse(JSON.stringify({ ...current, ...changes }, (_, value) => value ?? undefined));
}
