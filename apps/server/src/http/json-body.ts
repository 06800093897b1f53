import { ApiError } from './api-error.ts';
import type { App } from './types.ts';

const MAX_NESTING = 16;

export function acceptJsonOnly(app: App): void {
  const parse = app.getDefaultJsonParser('error', 'error');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'string' }, (request, body: string, done) => {
    // Many clients send the header on a request that has no body.
    if (body === '') done(null, undefined);
    else {
      void parse(request, body, (error, value) => {
        if (error || !nestsBeyond(MAX_NESTING, value)) return done(error, value);
        done(
          new ApiError('invalid_request', {
            message: `The body is nested more than ${MAX_NESTING} levels deep.`,
          }),
        );
      });
    }
  });
}

function nestsBeyond(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => nestsBeyond(levels - 1, inner));
}
