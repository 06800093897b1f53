import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fieldInput } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import { expectField, retype, update, VISA } from './support.ts';

const shade = (level: number) => `rgb(${level}, 0, 0)`;

test("unstyled, a field has its container's font and colour, and is transparent", async ({
  page,
  openForm,
}) => {
  const head = `<style>
    body { font: italic 700 20px monospace; color: ${shade(1)}; background: linear-gradient(#fed, #def) }
    .dark { color-scheme: dark; color: ${shade(250)}; background: linear-gradient(#123, #321) }
  </style>`;
  await openForm({ fields: { number: { placeholder: '' } }, head });
  const input = fieldInput(page, 'number');
  await expect(input).toHaveCSS('font', 'italic 700 20px monospace');
  for (const [theme, colour] of [
    ['', shade(1)],
    ['dark', shade(250)],
  ]) {
    await page.evaluate((name) => (document.body.className = name), theme);
    await expect(input).toHaveCSS('color', colour);
    const box = page.locator('#number');
    const without = await box.screenshot({ style: 'iframe { visibility: hidden }' });
    await expect.poll(async () => (await box.screenshot()).equals(without)).toBe(true);
  }
});

test('each state of a style shows in its turn', async ({ page, openForm }) => {
  const states = ['base', 'hover', 'focus', 'complete', 'invalid', 'disabled', 'placeholder'];
  const style = Object.fromEntries(states.map((state, index) => [state, { color: shade(index + 1) }]));
  await openForm({ fields: { number: { style: { base: { padding: '4px 10px' } } } }, options: { style } });
  const input = fieldInput(page, 'number');
  const shows = (state: string) => expect(input, state).toHaveCSS('color', style[state]!.color);

  await shows('base');
  await expect(input).toHaveCSS('padding-left', '10px');
  expect(await input.evaluate((element) => getComputedStyle(element, '::placeholder').color)).toBe(
    style.placeholder!.color,
  );
  await input.hover();
  await shows('hover');
  await input.click();
  await shows('focus');
  await retype(page, 'number', VISA);
  await shows('complete');
  await retype(page, 'number', '0');
  await shows('invalid');
  await update(page, 'number', { disabled: true });
  await shows('disabled');
  await page.evaluate(() => form.update({ style: undefined }));
  await expect(input).toHaveCSS('color', 'rgb(0, 0, 0)');
});

test('what is not on the allow-list is refused by name, and the field works on', async ({
  page,
  openForm,
}) => {
  await openForm({ fields: ['number'], options: { style: { base: { color: shade(9) } } } });
  const input = await retype(page, 'number', '4242');
  for (const [style, named] of [
    [{ base: { backgroundImage: 'none' } }, 'style.base.backgroundImage'],
    [{ 'input[value^="4"]': { color: 'red' } }, 'input[value^="4"]'],
    [{ focus: { color: 'red;position:fixed' } }, 'style.focus.color'],
    [{ invalid: { fontFamily: 'url(/font)' } }, 'style.invalid.fontFamily'],
  ] as const) {
    const message = await page.evaluate(
      (given) =>
        new Promise((resolve) => {
          form.on('error', (error) => resolve(error.message));
          try {
            form.update({ style: given });
          } catch (error) {
            resolve(error.message);
          }
        }),
      style,
    );
    expect(message).toContain(named);
  }
  await page.evaluate(() => form.update({ brands: ['mastercard'] }));
  await expectField(page, 'number', { error: { code: 'brand_not_accepted' } });
  await expect(input).toHaveCSS('color', shade(9));
});

test("an operator's font comes from the frames' origin, and typing does not wait for it", async ({
  page,
  openForm,
  service,
}) => {
  // Any real font will do, and Playwright brings one.
  const folder = 'node_modules/playwright-core/lib/vite/traceViewer';
  const file = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.ttf'))!,
  );
  await service.cli('font', 'add', file, '--family', 'Shop Sans');
  const held = new Promise((hold) => void page.route('**/v1/fonts/*', hold));

  await openForm({ fields: ['number'], head: '<style>body { font-family: "Shop Sans", serif }</style>' });
  const input = await retype(page, 'number', '42424');
  await expect(input).toHaveValue('4242 4');
  const face = () =>
    input.evaluate(() => [...document.fonts].map(({ status, display }) => [status, display]));
  expect(await face()).toEqual([['loading', 'swap']]);

  const route = await held;
  expect(new URL(route.request().url()).origin).toBe(service.origin);
  await route.continue();
  await expect.poll(face).toEqual([['loaded', 'swap']]);
  await service.cli('font', 'remove', 'Shop Sans');
});
