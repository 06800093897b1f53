import { describe, expect, test } from 'vitest';
import { addRoute } from '../../src/proxy/routes/add-route.ts';
import type { RouteOptions } from '../../src/proxy/routes/options.ts';
import { cardframe } from '../support/cli.ts';
import { serviceForFile } from '../support/per-file.ts';
import { inboundRoute, scopeOf } from './support.ts';

// These routes are only stored. No request goes through them.
const url = 'https://processor.example/';
const t = await serviceForFile();

test('routes are added, listed without their credentials, and removed, for the merchant that is named', async () => {
  const { id } = await t.addMerchant();
  const run = (...args: string[]) =>
    cardframe(['route', ...args, '--merchant', id, '--json'], { ...t.env, ACME_KEY: 'hidden' });
  expect((await cardframe(['route', 'list'], t.env)).stderr).toMatch(/several merchants/);
  expect((await run('add', 'acme', '--outbound', url, '--cvv', '$.c')).stderr).toMatch(/cannot be used with/);
  const added = await run(
    'add',
    'acme',
    '--outbound',
    `${url}?key=hidden`,
    '--header',
    'X-Key: env:ACME_KEY',
    '--credential',
    'login=hidden',
  );
  expect(JSON.parse(added.stdout)).toMatchObject({ name: 'acme', mode: 'live', direction: 'outbound' });
  const listed = (await run('list')).stdout;
  expect(JSON.parse(listed)).toMatchObject([{ name: 'acme', headers: ['x-key'], credentials: ['login'] }]);
  expect(added.stdout + listed).not.toContain('hidden');
  expect((await run('remove', 'acme')).code).toBe(0);
  expect(await run('remove', 'acme')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no live route "acme"/),
  });
}, 180_000);

test('a name is taken once; a replaced inbound route keeps its key', async () => {
  const { name, send, url: merchant, last } = await inboundRoute(t, { secret: ['$.a'] });
  const scope = await scopeOf(t);
  const options = { inbound: `${merchant}/new`, secret: ['$.b'] };
  await expect(addRoute(t.service, scope, name, options)).rejects.toThrow(/--replace/);
  await expect(
    addRoute(t.service, { ...scope, mode: 'live' }, name, { ...options, inbound: url }),
  ).rejects.toThrow(/Another merchant or mode/);
  expect((await addRoute(t.service, scope, name, { ...options, replace: true })).key).toBeUndefined();
  await send('{"a":"1","b":"2"}');
  expect([last().url, JSON.parse(last().text)]).toEqual([
    '/new',
    { a: '1', b: expect.stringMatching(/^sec_/) },
  ]);
});

describe('a live route is refused', () => {
  test.each<[RouteOptions, RegExp]>([
    [{}, /--outbound URL or --inbound URL/],
    [{ outbound: 'http://processor.example' }, /must start with https/],
    [{ outbound: 'https://localhost' }, /not a public address/],
    [{ outbound: url, timeout: '121' }, /--timeout/],
    [{ outbound: url, header: ['no colon'] }, /Name: value/],
    [{ outbound: url, header: ['Host: other.example'] }, /sets the header Host itself/],
    [{ outbound: url, credential: ['a=env:NOT_SET_ANYWHERE'] }, /NOT_SET_ANYWHERE is not set/],
    [{ inbound: url }, /Name what to vault/],
    [{ inbound: url, cvv: ['c'] }, /need --number/],
    [{ inbound: url, number: ['$.a['] }, /Bad selector/],
    [{ inbound: url, number: ['//a['] }, /Bad selector/],
    [{ inbound: url, number: ['//ota:Card'] }, /prefix ota/],
    [{ inbound: url, number: ['n'], expMonth: ['m'] }, /go together/],
    [{ inbound: url, number: ['n'], keep: ['cvv'] }, /--keep/],
    [{ inbound: url, number: ['n'], allowFrom: ['office'] }, /--allow-from/],
  ])('with %j', async (options, cause) => {
    await expect(
      addRoute(t.service, { ...(await scopeOf(t)), mode: 'live' }, 'bad', options),
    ).rejects.toThrow(cause);
  });
});
