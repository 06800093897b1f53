import { isIP } from 'node:net';
import { InvalidArgumentError } from 'commander';
import { parseDuration } from '../cli/values.ts';
import { HOUR } from '../time.ts';

/** Every variable that `cardframe serve` reads, for its help and to catch misspelt ones. */
export const VARIABLES = {
  CARDFRAME_ORIGIN: 'required: where browsers reach the service, such as https://pay.example',
  CARDFRAME_MASTER_KEY: 'required, or the next: 32 bytes in base64 or hex',
  CARDFRAME_MASTER_KEY_FILE: 'a file that holds the master key',
  CARDFRAME_DATA: "the folder of SQLite's files (default: .cardframe)",
  CARDFRAME_DATABASE_URL: 'postgres://user:password@host/database, in place of SQLite',
  CARDFRAME_HOST: 'the address to listen on (default: 0.0.0.0 with TLS, else 127.0.0.1)',
  CARDFRAME_PORT: 'the port to listen on (default: 4400)',
  CARDFRAME_TLS_CERT_FILE: 'the certificate chain in PEM, to do TLS here; SIGHUP reads it again',
  CARDFRAME_TLS_KEY_FILE: 'its private key in PEM',
  CARDFRAME_TRUSTED_PROXIES: 'addresses and CIDR ranges whose X-Forwarded-For is believed',
  CARDFRAME_METRICS_PORT: 'a second port, for Prometheus (default: none)',
  CARDFRAME_METRICS_HOST: 'the address of that port (default: 127.0.0.1)',
  CARDFRAME_LOG_LEVEL: 'debug, info, warn, error or silent (default: info)',
  CARDFRAME_DRAIN_DELAY: 'how long to serve on after SIGTERM while /ready fails (default: 0s)',
  CARDFRAME_DRAIN_TIMEOUT: 'how long requests under way may then take (default: 60s)',
  CARDFRAME_TEST_BANK_URL: 'a "cardframe test-bank", where test keys pay without a connector',
};
export type Variable = keyof typeof VARIABLES;

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

export function parseOrigin(text: string): string {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/` || url.host.includes('*'))
    throw new InvalidArgumentError('It must be an origin with no path, such as https://pay.example.');
  return url.origin;
}

export function parsePublicOrigin(text: string): string {
  if (/^https:/i.test(text)) return parseOrigin(text);
  throw new InvalidArgumentError(
    'Set it to the HTTPS origin where browsers reach the service, such as https://pay.example. Get a certificate for that name ' +
      '(certbot is free), and give it in CARDFRAME_TLS_CERT_FILE and CARDFRAME_TLS_KEY_FILE or to a proxy in front.',
  );
}

export function parseProxies(text: string): string[] {
  const entries = text.split(/[\s,]+/).filter(Boolean);
  for (const entry of entries) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    const family = isIP(address);
    if (!family || Number(bits) > (family === 4 ? 32 : 128))
      throw new InvalidArgumentError(`"${entry}" is not an address or a range such as 10.0.0.0/8.`);
    if (Number(bits) === 0)
      throw new InvalidArgumentError(`"${entry}" would let every client choose its own address.`);
  }
  return entries;
}

export function parseHost(text: string): string {
  const host = text.replace(/^\[(.*)\]$/, '$1');
  if (!isIP(host) && !/^[a-z][\w.-]*$/i.test(host))
    throw new InvalidArgumentError('It must be an address such as 0.0.0.0, with no port.');
  return host;
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be a number from 0 to 65535.');
  return Number(text);
}

export function parseWait(text: string): number {
  const wait = parseDuration(/^\d+$/.test(text) ? `${text}s` : text);
  if (wait > HOUR) throw new InvalidArgumentError('It must be at most 1h.');
  return wait;
}

export function parseLogLevel(text: string): string {
  if (!LOG_LEVELS.includes(text.toLowerCase()))
    throw new InvalidArgumentError(`It must be one of ${LOG_LEVELS.join(', ')}.`);
  return text.toLowerCase();
}
