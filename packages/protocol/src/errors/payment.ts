import type { ErrorGroup } from './definition.ts';

/** Errors about payments and 3-D Secure. */
export const paymentErrors = {} as const satisfies ErrorGroup;
