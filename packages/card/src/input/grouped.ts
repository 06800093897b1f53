import type { Entry } from './edit.ts';

/** Lays out a value with a separator before each gap, and the caret after its first `count` characters. */
export function group(value: string, count: number, gaps: readonly number[] = [], separator = ''): Entry {
  const layOut = (part: string): string =>
    part.replace(/./g, (character, index: number) => (gaps.includes(index) ? separator : '') + character);
  return { value, display: layOut(value), caret: layOut(value.slice(0, count)).length };
}
