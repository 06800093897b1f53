import { expect, test } from '../support/fixtures.ts';

async function keyFor(service, origin: string): Promise<string> {
  const { keys } = await service.cli('merchant', 'create', `shop ${Math.random()}`, '--origin', origin);
  return keys.test.publishableKey;
}

const inputsIn = async (page) =>
  (await Promise.all(page.frames().map((frame) => frame.locator('input').count()))).reduce((a, b) => a + b);

test('an origin that is not allowed is told so, and gets no input', async ({ page, openPage, service }) => {
  await openPage({ key: await keyFor(service, 'https://shop.example'), body: '<div></div>' });
  const error = await page.evaluate(() => {
    const form = cardframe.form();
    form.field('number').mount('div');
    return form.ready.catch(({ code, field }) => ({ code, field }));
  });
  expect(error).toEqual({ code: 'origin_not_allowed', field: 'number' });
  expect(await inputsIn(page)).toBe(0);
});

test('hiding its referrer does not help it: the browser refuses the frame', async ({
  page,
  shop,
  service,
}) => {
  const src = `${service.origin}/v1/frames/card?key=${await keyFor(service, 'https://shop.example')}#${shop.origin}`;
  const refused = page.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
  await page.goto(shop.serve(`<iframe referrerpolicy="no-referrer" src="${src}"></iframe>`));
  await refused;
  expect(
    page
      .frames()
      .map((frame) => frame.url())
      .join(),
  ).not.toContain(service.origin);
});

test("the script refuses to mount on the service's own origin", async ({ page, service }) => {
  await page.goto(`${service.origin}/health`);
  await page.addScriptTag({ url: `${service.origin}/v1/cardframe.js` });
  const mounting = page.evaluate(
    (key) => Cardframe({ key }).form().field('number').mount('body'),
    service.publishableKey,
  );
  await expect(mounting).rejects.toThrow('another origin');
});

test('each frame is sandboxed and titled, and two requests make all three take typing', async ({
  page,
  openForm,
  service,
}) => {
  const logged = service.logs().length;
  await openForm();
  for (const iframe of await page.locator('iframe').all()) {
    await expect(iframe).toHaveAttribute('sandbox', 'allow-scripts allow-same-origin');
    await expect(iframe).toHaveAttribute('title', /secure field/);
  }
  await fetch(`${service.origin}/health`);
  const routes = () =>
    [
      ...service
        .logs()
        .slice(logged)
        .matchAll(/"route":"([^"]+)"/g),
    ].map(([, route]) => route);
  await expect.poll(routes).toEqual(['/v1/cardframe.js', '/v1/frames/card', '/health']);
});
