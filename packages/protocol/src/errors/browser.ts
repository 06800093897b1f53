import type { ErrorGroup } from './definition.ts';

/** Errors that the script raises in the merchant's page. */
export const browserErrors = {} as const satisfies ErrorGroup;
