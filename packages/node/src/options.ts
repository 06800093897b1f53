import { CardframeError } from './error.ts';

interface Limits {
  /** Milliseconds that one attempt may take, the reply's body included. Default: 60,000. */
  timeout?: number;
  /** How often to try again after a failure that may pass. Default: 2. */
  retries?: number;
}

export interface ClientOptions extends Limits {
  /** `sk_test_...` or `sk_live_...`. */
  key: string;
  /** Where the service is, such as `https://pay.example`. */
  origin: string;
  /** In place of the global one, for a proxy or a private certificate authority. */
  fetch?: typeof fetch;
}

export interface RequestOptions extends Limits {
  signal?: AbortSignal;
}

export interface PostOptions extends RequestOptions {
  /** Calls under one key act once. By default each call gets a random one, which its retries share. */
  idempotencyKey?: string;
}

export type Settings = Required<ClientOptions>;

/** Past this, Node's timers fire at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export function refuse(message: string): never {
  throw new CardframeError('invalid_options', message);
}

export function refuseUnknown(rest: object, known: string): void {
  const [name] = Object.keys(rest);
  if (name) refuse(`There is no option "${name}". The options are ${known}.`);
}

export function checkLimits({ timeout, retries }: Required<Limits>): void {
  if (!Number.isInteger(timeout) || timeout < 1 || timeout > LONGEST_TIMEOUT)
    refuse(`"timeout" must be a whole number of milliseconds, from 1 to ${LONGEST_TIMEOUT}.`);
  if (!Number.isInteger(retries) || retries < 0) refuse('"retries" must be a whole number, 0 or more.');
}

function checkKey(given: unknown): string {
  // A key read from a file often ends in a line break.
  const key = typeof given === 'string' ? given.trim() : '';
  if (key.startsWith('pk_')) refuse('"key" is a publishable key. The server needs the secret one, sk_...');
  if (!/^sk_(test|live)_[\w-]+$/.test(key)) refuse('"key" must be a secret key: sk_test_... or sk_live_...');
  return key;
}

function checkOrigin(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`)
    refuse('"origin" must be the address of the service without a path, such as https://pay.example.');
  return url.origin;
}

export function checkOptions(options: ClientOptions): Settings {
  if (typeof options !== 'object' || !options) refuse('Pass { key, origin }.');
  const { key, origin, timeout = 60_000, retries = 2, fetch: send, ...rest } = options;
  refuseUnknown(rest, 'key, origin, timeout, retries and fetch');
  checkLimits({ timeout, retries });
  return {
    key: checkKey(key),
    origin: checkOrigin(origin),
    timeout,
    retries,
    fetch: send ?? ((...args) => fetch(...args)),
  };
}
