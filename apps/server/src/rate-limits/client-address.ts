import { isIPv4 } from 'node:net';
import ipaddr from 'ipaddr.js';

/** What counts as one client: an IPv4 address, or an IPv6 /64, since one line gets a whole /64. */
export function clientOf(ip: string | undefined): { name: string; loopback: boolean } {
  if (ip && isIPv4(ip)) return { name: ip, loopback: ip.startsWith('127.') };
  // Some proxies forward the port too, which changes with every connection.
  const bare = (ip ?? '').replace(/^\[(.+)\](:\d+)?$/, '$1').replace(/^([\d.]+):\d+$/, '$1');
  if (!ipaddr.isValid(bare)) return { name: 'unknown', loopback: false };
  const address = ipaddr.process(bare);
  const name = address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : address.toString();
  return { name, loopback: address.range() === 'loopback' };
}
