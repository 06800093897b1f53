import { randomUUID } from 'node:crypto';
import { CardframeError } from './error.ts';
import { checkLimits, type PostOptions, refuse, refuseUnknown, type Settings } from './options.ts';
import { jsonOf, type Reply } from './reply.ts';
import { withRetries } from './retry.ts';

export interface Outgoing {
  method: string;
  /** With its query. */
  path: string;
  headers?: Headers;
  body?: string | Uint8Array<ArrayBuffer>;
}

/** An id as part of a path. It often comes from a browser, and must not be able to name another route. */
export function segment(id: string): string {
  if (typeof id !== 'string' || /^\.{0,2}$|\p{Surrogate}/u.test(id))
    refuse('The id is missing or malformed. Pass the "id" property of the object, as a string.');
  return encodeURIComponent(id);
}

export class Transport {
  // Private, so that logging a client never shows its key.
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  json<Result>(method: string, path: string, body?: object, options?: PostOptions): Promise<Result> {
    const content = body && {
      headers: new Headers({ 'content-type': 'application/json' }),
      body: JSON.stringify(body),
    };
    return this.send({ method, path, ...content }, jsonOf<Result>, options);
  }

  /** Tries until `read` accepts a reply. All attempts of a POST share one idempotency key. */
  async send<Result>(
    outgoing: Outgoing,
    read: (reply: Reply, retried: boolean) => Result,
    options: PostOptions = {},
  ): Promise<Result> {
    const settings = this.#settings;
    const { timeout = settings.timeout, retries = settings.retries, signal, ...more } = options;
    const { idempotencyKey = randomUUID(), ...rest } = more;
    refuseUnknown(rest, 'idempotencyKey, timeout, retries and signal');
    checkLimits({ timeout, retries });
    if (!/^[ -~]{1,255}$/.test(idempotencyKey))
      refuse('"idempotencyKey" must be 1 to 255 printable ASCII characters.');

    const isPost = outgoing.method === 'POST';
    const headers = new Headers(outgoing.headers);
    headers.set('authorization', `Bearer ${settings.key}`);
    if (isPost) headers.set('idempotency-key', idempotencyKey);
    const attempt = async (retried: boolean): Promise<Result> =>
      read(await this.#exchange({ ...outgoing, headers }, timeout, signal), retried);
    try {
      return await withRetries(attempt, retries, signal);
    } catch (error) {
      if (isPost && error instanceof CardframeError)
        Object.defineProperty(error, 'idempotencyKey', { value: idempotencyKey, configurable: true });
      throw error;
    }
  }

  async #exchange({ path, ...init }: Outgoing, timeout: number, signal?: AbortSignal): Promise<Reply> {
    const { origin, fetch } = this.#settings;
    signal?.throwIfAborted();
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, timeout);
    signal?.addEventListener('abort', abort);
    try {
      const response = await fetch(origin + path, { ...init, redirect: 'manual', signal: attempt.signal });
      const { status, headers } = response;
      return { status, headers, body: Buffer.from(await response.arrayBuffer()) };
    } catch (cause) {
      signal?.throwIfAborted();
      if (attempt.signal.aborted)
        throw new CardframeError('timeout', `${origin} gave no answer within ${timeout} ms.`, {
          retryable: true,
        });
      const reason = ((cause as Error).cause ?? cause) as { code?: string; message?: string };
      throw new CardframeError(
        'network_error',
        `The connection to ${origin} failed: ${reason.message || reason.code}.`,
        { retryable: true, cause },
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }
}
