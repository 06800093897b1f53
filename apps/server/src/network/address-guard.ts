import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { Mode } from '@cardframe/protocol/http/common';
import ipaddr from 'ipaddr.js';
import { NetworkError } from './network-error.ts';

/** Where a call on a merchant's behalf may go, beyond HTTPS to a public address. */
export interface Reach {
  plainHttp: boolean;
  loopback: boolean;
}

export type Resolver = (hostname: string) => Promise<string[]>;

const MAX_URL_LENGTH = 2000;
/** All public IPv6 lies here. Outside it are the forms that wrap an IPv4 address, and unassigned space. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export function reachOf({ development }: { development: boolean }, mode: Mode): Reach {
  return { plainHttp: mode === 'test', loopback: mode === 'test' && development };
}

export function addressKind(address: string): 'public' | 'loopback' | 'private' {
  if (!isIP(address)) return 'private';
  const parsed = ipaddr.process(address);
  const range = parsed.range();
  if (range === 'loopback') return range;
  return range === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6))
    ? 'public'
    : 'private';
}

/** The URL's host without the brackets of an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

function refuse(message: string): never {
  throw new NetworkError('forbidden', message);
}

// The address is left out of the message: what a name resolves to inside a network is not the merchant's business.
function checkAddress(address: string, reach: Reach): void {
  const kind = addressKind(address);
  if (kind === 'private') refuse('The host is not a public address.');
  if (kind === 'loopback' && !reach.loopback)
    refuse('The host is not a public address. Loopback is allowed only in test mode under "cardframe dev".');
}

/** Judges all that can be known without resolving, for when a URL is stored. Throws `NetworkError`. */
export function checkUrl(text: string, reach: Reach): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) refuse('The URL must be whole, and start with https://.');
  if (url.href.length > MAX_URL_LENGTH) refuse(`The URL is longer than ${MAX_URL_LENGTH} characters.`);
  if (url.protocol === 'http:' && !reach.plainHttp) refuse('In live mode the URL must start with https://.');
  if (url.username || url.password) refuse('The URL must not hold a user name or password.');
  if (url.hash) refuse('The URL must not have a #fragment.');
  const host = hostOf(url);
  if (isIP(host)) checkAddress(host, reach);
  else if (/(^|\.)localhost\.?$/.test(host)) checkAddress('127.0.0.1', reach);
  return url;
}

const systemResolver: Resolver = async (hostname) =>
  (await lookup(hostname, { all: true })).map(({ address }) => address);

/** The addresses that a call to `url` may use. One forbidden address among them refuses all. */
export async function allowedAddresses(url: URL, reach: Reach, resolve = systemResolver): Promise<string[]> {
  const host = hostOf(checkUrl(url.href, reach));
  const addresses = isIP(host) ? [host] : await resolve(host).catch(() => []);
  if (addresses.length === 0) throw new NetworkError('unreachable', "The host's name could not be resolved.");
  for (const address of addresses) checkAddress(address, reach);
  return addresses;
}
