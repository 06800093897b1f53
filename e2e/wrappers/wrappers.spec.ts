import { fieldInput, fillCard } from '@cardframe/testing';
import { test as base, expect } from '../support/fixtures.ts';
import { bundleApp } from './bundle-app.ts';

const NUMBER = '4242 4242 4242 4242';
const FRAMEWORKS = [
  ['React', '19', 'e2e/wrappers/react-app.js'],
  ['React', '18', 'e2e/wrappers/react-app.js', 'e2e/wrappers/react-18/node_modules'],
  ['Vue', '3', 'e2e/wrappers/vue-app.js'],
];

for (const [framework, major, entry, modules] of FRAMEWORKS) {
  let built;
  const test = base.extend({
    /** Opens the app, rendered on the server first if asked, and fails the test on any warning of the framework's. */
    async open({ page, shop, service }, use) {
      const { server, script } = await (built ??= bundleApp(entry, modules));
      expect(server.version.split('.')[0]).toBe(major);
      const complaints = [];
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('console', (message) => {
        const ours = message.location().url.endsWith('/app.js');
        const browsers = /Unrecognized feature|escape its sandboxing/.test(message.text());
        if (ours && !browsers && ['warning', 'error'].includes(message.type()))
          complaints.push(message.text());
      });
      await use(async ({ hydrate = false } = {}) => {
        const account = { publishableKey: service.publishableKey, origin: service.origin };
        const html = hydrate ? await server.serverRender(account) : '';
        const url = shop.serve(script, { 'content-type': 'text/javascript; charset=utf-8' }, '/app.js');
        await page.goto(
          shop.serve(`<!doctype html><div id="app">${html}</div><script src="${url}"></script>`),
        );
        await page.evaluate((given) => app.start(given), account);
        return html;
      });
      expect(complaints).toEqual([]);
    },
  });

  const show = (page, props) => page.evaluate((given) => render(given), props);

  async function expectToPay(page) {
    await expect(page.locator('iframe')).toHaveCount(3);
    await expect(page.getByRole('button')).toHaveAttribute('data-complete', 'true');
    await page.getByRole('button').click();
    await expect.poll(() => page.evaluate(() => globalThis.token?.card.last4)).toBe('4242');
  }

  test.describe(`${framework} ${major}`, () => {
    test('renders on a server, hydrates, and tokenizes', async ({ page, open }) => {
      expect(await open({ hydrate: true })).toContain('<div id="number"');
      await fieldInput(page, 'cvv').waitFor();
      await page.getByRole('button').click();
      await expect(page.getByRole('button')).toHaveAttribute('data-error', 'invalid_fields');
      await fillCard(page);
      await expectToPay(page);
    });

    test('changing props keeps what was typed, and a removed option resets', async ({ page, open }) => {
      await open();
      await fillCard(page);
      const number = fieldInput(page, 'number');
      const options = { locale: 'de', style: { base: { color: 'rgb(1, 2, 3)' } } };
      await show(page, {
        options,
        number: { separator: '-', placeholder: 'PAN' },
        className: 'wide',
        tag: 'new',
      });
      await expect(number).toHaveValue(NUMBER.replaceAll(' ', '-'));
      await expect(number).toHaveAccessibleName('Kartennummer');
      await expect(number).toHaveCSS('color', 'rgb(1, 2, 3)');
      await expect(page.locator('#number')).toContainClass('wide cardframe-complete');
      await page.evaluate(() => handle.focus());
      await expect.poll(() => page.evaluate(() => globalThis.heard)).toBe('new');

      await show(page, {});
      await expect(number).toHaveValue(NUMBER);
      await expect(number).toHaveAccessibleName('Card number');
      await expect(number).toHaveAttribute('placeholder', '1234 1234 1234 1234');
      await expect(number).toHaveCSS('color', 'rgb(0, 0, 0)');
      await expectToPay(page);
      await page.evaluate(() => handle.clear());
      await expect(number).toHaveValue('');
    });

    test('routing away leaves nothing, and the fields work on return', async ({ page, open }) => {
      await open();
      for (const props of [{ away: true }, { gone: true }]) {
        await fillCard(page);
        await show(page, props);
        await expect(page.locator('iframe')).toHaveCount(0);
        await show(page, {});
        await expect(fieldInput(page, 'number')).toHaveValue('');
        await expect(page.getByRole('button')).toHaveAttribute('data-complete', 'false');
      }
      await fillCard(page);
      await expectToPay(page);
    });

    const routes = {
      'a kept-alive route': { away: true },
      ...(major === '19' && { Activity: { hidden: true } }),
    };
    for (const [name, props] of Object.entries(routes)) {
      test(`what was typed survives ${name}`, async ({ page, open }) => {
        await open();
        const kept = !props.hidden;
        await show(page, { kept });
        await fillCard(page);
        await show(page, { kept, ...props });
        await expect(page.locator('iframe:visible')).toHaveCount(0);
        await show(page, { kept });
        await expect(fieldInput(page, 'number')).toHaveValue(NUMBER);
        await expectToPay(page);

        await show(page, { kept, ...props });
        await show(page, { gone: true });
        await expect(page.locator('iframe, body > [hidden]')).toHaveCount(0);
      });
    }
  });
}
