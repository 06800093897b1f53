import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { merchantSettings } from '@cardframe/protocol/merchant-settings';
import { expect, test } from 'vitest';
import { readAssignments, readOrigins } from '../../src/merchants/setting-input.ts';
import { cardframe } from '../support/cli.ts';
import { operatorOf } from '../support/operator.ts';
import { serviceForFile } from '../support/per-file.ts';
import { VISA } from '../support/service.ts';

const t = await serviceForFile();
const run = operatorOf(t.env);
const tokenize = (key: string) => t.request('POST', '/v1/tokens', key, { type: 'card', card: VISA });

test("a new merchant's keys and origins work on the running service", async () => {
  const made = await run('merchant', 'create', 'Café', '--origin', 'HTTPS://Cafe.example/checkout?x=1');
  const session = async (origin: string) =>
    (await t.request('POST', '/v1/sessions', made.keys.live.secretKey, { origin })).status;
  expect([await session('https://cafe.example'), await session('https://eu.cafe.example')]).toEqual([
    201, 403,
  ]);

  await run('merchant', 'origins', 'add', 'https://*.cafe.example', '--merchant', 'Café');
  await run('merchant', 'origins', 'remove', 'https://cafe.example/', '--merchant', made.id);
  expect([await session('https://cafe.example'), await session('https://eu.cafe.example')]).toEqual([
    403, 201,
  ]);
  expect(await run('merchant', 'list')).toContainEqual(
    expect.objectContaining({ id: made.id, name: 'Café' }),
  );
  await expect(run('merchant', 'create', 'Café')).rejects.toThrow(/already a merchant/);
  await expect(run('merchant', 'show')).rejects.toThrow(/several merchants/);
});

test('settings and ranges hold from the next request', async () => {
  const { id, publishableKey } = await t.addMerchant();
  await run('merchant', 'set', 'requireSession=on', '--merchant', id);
  expect((await tokenize(publishableKey)).body.error.code).toBe('session_required');
  await run('merchant', 'unset', 'require-session', '--merchant', id);
  await run('merchant', 'ranges', 'add', 'cartes-bancaires', '4242 42', '--merchant', id);
  expect((await tokenize(publishableKey)).body.card.networks).toContain('cartes-bancaires');
  await run('merchant', 'ranges', 'remove', 'cartes-bancaires', '424242', '424242', '--merchant', id);
  expect((await tokenize(publishableKey)).body.card.networks).toEqual(['visa']);
});

test('a bad change names its fault and changes nothing', async () => {
  const { id } = await t.addMerchant();
  const before = await run('merchant', 'show', id);
  for (const [args, message] of [
    [['set', 'discloseBin=true', 'colour=red'], /no setting "colour"/],
    [['ranges', 'add', 'visa', '45', '4'], /equally long/],
    [['origins', 'remove', 'https://other.example'], /does not have https:\/\/other.example/],
  ] as const) {
    await expect(run('merchant', ...args, '--merchant', id)).rejects.toThrow(message);
  }
  expect(await run('merchant', 'show', id)).toEqual(before);
});

test('the help names every setting', async () => {
  const { stdout } = await cardframe(['merchant', 'set', '--help']);
  for (const name of Object.keys(merchantSettings.shape)) expect(stdout).toContain(name);
});

test('values are read as people type and save them', () => {
  const ranges = [{ brand: 'shop-card', from: '99', to: '99' }];
  const file = join(t.folder, 'ranges.json');
  for (const encoding of ['utf8', 'utf16le'] as const) {
    writeFileSync(file, `\ufeff${JSON.stringify(ranges)}\r\n`, encoding);
    expect(
      readAssignments([`brandRanges=@${file}`, 'disclose-bin', 'Yes', 'requestsPerMinutePerKey=1,000']),
    ).toEqual({
      brandRanges: ranges,
      discloseBin: true,
      requestsPerMinutePerKey: 1000,
    });
  }
  expect(
    readOrigins([
      'https://a.example:443/, https://bücher.example',
      'http://localhost:*',
      'https://A.example',
    ]),
  ).toEqual(['https://a.example', 'https://xn--bcher-kva.example', 'http://localhost:*']);
});

test.each([
  'shop.example',
  '*',
  'https://*',
  'https://a.example;script-src',
  'ftp://a.example',
  'https://a.example@b.example',
])('%s is refused as an origin', (text) => expect(() => readOrigins([text])).toThrow(/is not an origin/));
