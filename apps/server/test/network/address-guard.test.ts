import { describe, expect, test } from 'vitest';
import { addressKind, allowedAddresses, checkUrl, reachOf } from '../../src/network/address-guard.ts';

// Nothing here resolves a name or opens a connection: the guard only judges text.
const live = reachOf({ development: false }, 'live');
const dev = reachOf({ development: true }, 'test');

describe('addresses', () => {
  const notPublic = `0.0.0.0 10.1.2.3 100.64.0.1 169.254.1.1 172.16.0.1 172.31.255.255 192.168.0.1
    192.0.0.8 192.0.2.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: fe80::1 fe80::1%eth0 fd12::1 fec0::1 ff02::1 2001:db8::1 2001::1 4000::1
    ::ffff:10.0.0.1 ::ffff:a00:1 ::a00:1 64:ff9b::a00:1 2002:a00:1:: nonsense`;

  test.each(notPublic.split(/\s+/))('%s is not public', (address) =>
    expect(addressKind(address)).toBe('private'),
  );

  test.each(['127.0.0.1', '127.9.9.9', '::1', '::ffff:127.0.0.1'])('%s is loopback', (address) =>
    expect(addressKind(address)).toBe('loopback'),
  );

  test.each(['11.0.0.1', '172.32.0.1', '100.128.0.1', '2a00::1'])('%s is public', (address) =>
    expect(addressKind(address)).toBe('public'),
  );
});

describe('URLs', () => {
  test.each([
    ['http://shop.example', /must start with https/],
    ['shop.example/hook', /must be whole/],
    ['ftp://shop.example', /must be whole/],
    ['https://user:word@shop.example', /user name or password/],
    ['https://shop.example/#part', /fragment/],
    [`https://shop.example/${'a'.repeat(2000)}`, /longer than/],
    ...[
      'localhost',
      'LOCALHOST.',
      'a.localhost',
      '127.1',
      '2130706433',
      '0x7f.1',
      '[::1]',
      '10.0.0.1',
      '012.0.0.1',
    ].map((host) => [`https://${host}/`, /not a public address/] as const),
  ])('live mode refuses %s', (url, cause) => expect(() => checkUrl(url, live)).toThrow(cause));

  test('loopback needs both test mode and development, and opens nothing else', () => {
    const url = 'https://localhost:9/';
    expect(checkUrl(url, dev).href).toBe(url);
    expect(() => checkUrl(url, reachOf({ development: true }, 'live'))).toThrow(/Loopback/);
    expect(() => checkUrl(url, reachOf({ development: false }, 'test'))).toThrow(/Loopback/);
    expect(() => checkUrl('http://192.168.0.1/', dev)).toThrow(/not a public address/);
  });
});

describe('after resolving', () => {
  const url = new URL('https://shop.example/');

  test('public addresses pass', async () => {
    expect(await allowedAddresses(url, live, async () => ['11.0.0.1', '2a00::1'])).toEqual([
      '11.0.0.1',
      '2a00::1',
    ]);
  });

  test.each([[['10.0.0.1']], [['11.0.0.1', '127.0.0.1']], [['11.0.0.1', 'fd12::1']]])(
    'a name that gives %j is refused',
    (addresses) =>
      expect(allowedAddresses(url, live, async () => addresses)).rejects.toMatchObject({
        failure: 'forbidden',
      }),
  );

  test('an unknown name is unreachable', () =>
    expect(allowedAddresses(url, live, () => Promise.reject(new Error('no')))).rejects.toMatchObject({
      failure: 'unreachable',
    }));
});
