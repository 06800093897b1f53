import type { FastifySchemaCompiler } from 'fastify';
import type * as z from 'zod';
import { ApiError } from './api-error.ts';

// A property's name is the sender's text too, and may be card data sent the wrong way round.
function safeName(name: PropertyKey): string {
  return typeof name === 'number' || /^[A-Za-z_-]{1,40}\d?$/.test(String(name)) ? String(name) : '(hidden)';
}

function toApiError(issue: z.core.$ZodIssue, part: string): ApiError {
  const unknown = issue.code === 'unrecognized_keys';
  const field = [...issue.path, ...(unknown ? issue.keys.slice(0, 1) : [])].map(safeName).join('.');
  const problem = unknown ? 'not a known property' : issue.message.replace(/^Invalid input: /, '');
  return new ApiError('invalid_request', {
    message: `${field || `The ${part}`}: ${problem}.`,
    field: field || undefined,
  });
}

/** Checks a part of the request against its zod schema, and names the first fault without quoting a value. */
export const validatorCompiler: FastifySchemaCompiler<z.ZodType> =
  ({ schema, httpPart = 'request' }) =>
  (data: unknown) => {
    // No body at all counts as an empty one, for the routes whose properties are all optional.
    const result = schema.safeParse(data ?? {});
    return result.success ? { value: result.data } : { error: toApiError(result.error.issues[0]!, httpPart) };
  };
