import { expect, test } from '../support/fixtures.ts';

const PAGE = '<!doctype html><script>console.log(`ran on ${origin}`)</script>';

test("a proxied page is a download, and never runs on the frames' origin", async ({
  page,
  shop,
  service,
}) => {
  const ran: string[] = [];
  page.on('console', (message) => message.text().startsWith('ran on') && ran.push(message.text()));
  const direct = shop.serve(PAGE, { 'content-disposition': 'inline', 'set-cookie': 'planted=1' });
  await service.cli(
    'route',
    'add',
    'page',
    '--inbound',
    direct,
    '--secret',
    '$.a',
    '--no-key',
    '--merchant',
    'dev',
  );
  const proxied = `${service.origin}/v1/inbound/page`;

  await page.goto(direct);
  const download = page.waitForEvent('download');
  await page.evaluate((url) => void (location.href = url), proxied);
  expect((await download).url()).toBe(proxied);

  // The policy holds by itself, for a browser that shows a download.
  await page.route(proxied, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), 'content-disposition': 'inline' } });
  });
  await page.goto(proxied);
  expect(await page.content()).toContain('ran on');
  expect(await page.evaluate(() => origin)).toBe('null');
  expect(ran).toEqual([`ran on ${new URL(direct).origin}`]);
  expect(await page.context().cookies(service.origin)).toEqual([]);
});
