import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cardframe } from '../support/cli.ts';
import { serviceForFile } from '../support/per-file.ts';
import { SHOP_ORIGIN } from '../support/service.ts';

const vault = await serviceForFile();
const frame = (query = '', headers = {}, key = vault.merchant.publishableKey) =>
  vault.request('GET', `/v1/frames/card?key=${key}${query}`, undefined, undefined, headers);
const hash = (algorithm, text) => `${algorithm}-${createHash(algorithm).update(text).digest('base64')}`;

/** Without the decoding that fetch does. */
const raw = (path, headers) =>
  new Promise((resolve) =>
    get(vault.origin + path, { headers }, async (response) =>
      resolve({
        headers: response.headers,
        status: response.statusCode,
        body: Buffer.concat(await response.toArray()),
      }),
    ),
  );

test("a frame runs only its own script, and only inside the merchant's origins", async () => {
  const { text, headers } = await frame();
  const policy = headers.get('content-security-policy').split('; ');
  expect(policy).toContain("default-src 'none'");
  expect(policy).toContain(`frame-ancestors ${SHOP_ORIGIN}`);
  expect(policy).toContain(`script-src '${hash('sha256', /<script>(.*)<\/script>$/s.exec(text)[1])}'`);
  const nowhere = await vault.addMerchant({ origins: [] });
  expect((await frame('', {}, nowhere.publishableKey)).headers.get('content-security-policy')).toContain(
    "frame-ancestors 'none'",
  );
});

test('a frame holds one language, and English for one that it lacks', async () => {
  const german = (await frame('&locale=de-AT')).text;
  expect(german).toContain('Kartennummer');
  expect(german).not.toContain('Card number');
  expect((await frame('&locale="><script>')).text).toContain('<html lang="en"');
});

test('a refusal names its cause, is not cached, and repeats no key', async () => {
  const { secretKey } = vault.merchant;
  for (const [reply, code] of [
    [await frame('', {}, 'pk_test_unknown'), 'invalid_key'],
    [await frame('', {}, secretKey), 'invalid_key'],
    [await frame('&key=twice'), 'invalid_key'],
    [await frame('', { referer: 'https://other.example/' }), 'origin_not_allowed'],
  ]) {
    expect(reply.text).toContain(`"code":"${code}"`);
    expect(reply.text).not.toContain(secretKey);
    expect(reply.headers.get('cache-control')).toBe('no-store');
  }
});

test('script and frame come in brotli, in gzip or plain, and revalidate', async () => {
  for (const path of ['/v1/cardframe.js', `/v1/frames/card?key=${vault.merchant.publishableKey}`]) {
    const plain = await raw(path, {});
    for (const [accepted, encoding, decode] of [
      ['gzip, deflate, br', 'br', brotliDecompressSync],
      ['br;q=0, GZIP;q=0.5', 'gzip', gunzipSync],
    ]) {
      const { headers, body } = await raw(path, { 'accept-encoding': accepted });
      expect(headers).toMatchObject({ 'content-encoding': encoding, vary: 'accept-encoding' });
      expect(decode(body).equals(plain.body)).toBe(true);
    }
    expect((await raw(path, { 'if-none-match': plain.headers.etag })).status).toBe(304);
  }
});

test("a pinned URL is served from the store, whichever release's script it is", async () => {
  const { script } = (await vault.request('GET', '/v1/manifest.json')).body;
  const pinned = await fetch(script.url);
  expect(hash('sha384', await pinned.text())).toBe(script.integrity);
  expect(pinned.headers.get('cache-control')).toContain('immutable');

  await vault.service.store.db
    .insertInto('scripts')
    .values({ id: 'older', body: '// ö', createdAt: 0 })
    .execute();
  expect((await vault.request('GET', '/v1/scripts/older/cardframe.js')).text).toBe('// ö');
  expect((await vault.request('GET', '/v1/scripts/never/cardframe.js')).status).toBe(404);
});

test('the operator adds and removes fonts, and only fonts', async () => {
  const file = join(vault.folder, 'face.woff2');
  const add = (family) =>
    cardframe(['font', 'add', file, '--family', family, '--weight', '100-900', '--json'], vault.env);
  writeFileSync(file, '<script>');
  expect((await add('Shop Sans')).stderr).toContain('not a WOFF2');
  writeFileSync(file, 'wOF2 and so on');
  expect((await add('a"}</style>')).stderr).toContain('family name');

  const { id } = JSON.parse((await add('Shop Sans')).stdout);
  expect((await frame()).text).toContain(`font-family:"Shop Sans";font-weight:100 900`);
  const served = await vault.request('GET', `/v1/fonts/${id}`);
  expect([served.text, served.headers.get('content-type')]).toEqual(['wOF2 and so on', 'font/woff2']);
  await cardframe(['font', 'remove', 'Shop Sans'], vault.env);
  expect((await frame()).text).not.toContain('Shop Sans');
});
