import type { ErrorGroup } from './definition.ts';

/** The proxy's own errors. */
export const proxyErrors = {} as const satisfies ErrorGroup;
