import type { Context } from '../context.ts';

/** A piece of the form that adds to the token's request. */
export interface Part {
  element: HTMLElement;
  configure(context: Context): void;
  /** Shows its errors. Gives its share of the request, unless something is wrong. */
  request(): object | undefined;
  clear(): void;
}
