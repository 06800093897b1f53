import type { FastifyRequest } from 'fastify';
import { ApiError } from '../http/api-error.ts';
import type { App } from '../http/types.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';
import { type Claim, claimOrReplay } from './claims.ts';

const MAX_KEY_LENGTH = 255;
const claims = new WeakMap<FastifyRequest, Claim>();

/** Whether this request runs under an Idempotency-Key. */
export function isIdempotent(request: FastifyRequest): boolean {
  return claims.has(request);
}

/**
 * Call this in the transaction that makes a POST's first change. Should the process die before it answers,
 * a retry gets this reply and the change is not made twice. Gives `body` back.
 */
export async function rememberReply<Body>(
  trx: Trx,
  request: FastifyRequest,
  status: number,
  body: Body,
): Promise<Body> {
  await claims.get(request)?.keep(trx, {
    status,
    headers: { 'content-type': 'application/json; charset=utf-8' },
    body: Buffer.from(JSON.stringify(body)),
  });
  return body;
}

/** Makes every POST that has a caller honour Idempotency-Key. */
export function addIdempotency(app: App, service: Service): void {
  app.addHook('preHandler', async (request, reply) => {
    const key = request.headers['idempotency-key'];
    if (request.method !== 'POST' || key === undefined || !request.caller) return;
    if (key.length === 0 || key.length > MAX_KEY_LENGTH) {
      throw new ApiError('invalid_request', {
        message: `Idempotency-Key must be 1 to ${MAX_KEY_LENGTH} characters.`,
      });
    }
    // Anyone has the publishable key, and must not be able to take the names that the merchant's server uses.
    const outcome = await claimOrReplay(
      service,
      request.caller,
      `${request.caller.kind}:${String(key)}`,
      describe(request),
    );
    if ('claim' in outcome) return void claims.set(request, outcome.claim);
    const { status, headers, body } = outcome.reply;
    return reply
      .status(status)
      .headers({ ...headers, 'idempotent-replayed': 'true' })
      .send(body);
  });

  app.addHook('onSend', (request, reply, payload, done) => {
    const claim = claims.get(request);
    if (!claim) return done();
    claims.delete(request);
    const { 'x-request-id': _, ...headers } = reply.getHeaders();
    const body = Buffer.from((payload as string | Buffer | null) ?? '');
    void claim
      .finish(request.failedForNow ? undefined : { status: reply.statusCode, headers, body })
      // The work is done and the caller should hear of it. A retry finds the remembered reply.
      .catch((error: unknown) => request.log.error({ err: error }, 'the final reply was not kept'))
      .then(() => done());
  });
}

/** The same for the same request, in whatever order its JSON properties came. */
function describe({ url, body }: FastifyRequest): string {
  if (Buffer.isBuffer(body)) return `${url} ${body.toString('base64')}`;
  const sorted = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${url} ${JSON.stringify(body, sorted)}`;
}
