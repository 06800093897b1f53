import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { KeyKind } from '../merchants/api-keys.ts';
import type { Caller } from '../merchants/callers.ts';

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Which API key the route takes. Every route must say. */
    auth?: KeyKind | 'none';
  }

  interface FastifyRequest {
    /** Set on every route whose `auth` is not `none`. */
    caller: Caller;
    /** The request ended in an error that may pass. */
    failedForNow: boolean;
    /** The code of the error that it ended in, for the log and the metrics. */
    errorCode?: string;
  }
}

/** Route `config` for the merchant's server. */
export const secretKey = { auth: 'secret' } as const;
/** Route `config` for the shopper's browser. */
export const publishableKey = { auth: 'publishable' } as const;
