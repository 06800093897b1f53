import AxeBuilder from '@axe-core/playwright';
import { fillCard, testCards } from '@cardframe/testing';
import { LANGUAGES } from '../../apps/frames/src/locales/index.ts';
import { callsOf, expect, frameOf, iframeOf, INLINE, ORDER, payButton, test } from './support.ts';

const EVERYTHING = {
  methods: ['card', 'ach', 'iban'],
  collect: ['name', 'address'],
  description: 'A planter',
};

async function violations(page) {
  const found = await new AxeBuilder({ page }).analyze();
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(' | ')}`);
}

for (const [colorScheme, options] of [
  ['light', INLINE],
  ['dark', ORDER],
] as const) {
  test(`axe finds nothing, ${colorScheme} and ${options === ORDER ? 'in a dialog' : 'inline'}`, async ({
    page,
    openCheckout,
  }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width: 800, height: 1300 });
    await openCheckout({ ...options, ...EVERYTHING });
    await frameOf(page).getByRole('tab', { name: 'US bank' }).click();
    await payButton(page).click();
    expect(await violations(page)).toEqual([]);

    await page.evaluate(() => checkout.update({ methods: undefined, collect: undefined }));
    await frameOf(page).locator('#number').waitFor();
    await fillCard(page, testCards.cartesBancairesVisa);
    await page.evaluate(() => ((window.pay = () => ({ status: 'failed' })), checkout.submit()));
    await expect(payButton(page)).toHaveText('Try again');
    expect(await violations(page)).toEqual([]);

    if (options === ORDER) return;
    await page.evaluate(() => ((window.pay = () => {}), checkout.submit()));
    await expect.poll(() => callsOf(page, 'onSuccess')).toHaveLength(1);
    expect(await violations(page)).toEqual([]);
  });
}

test('the keyboard alone opens it, changes tabs, pays, and gets the focus back', async ({
  page,
  openShop,
  payments,
}) => {
  await openShop();
  await page.evaluate((options) => void (buy.onclick = () => start(options)), {
    ...ORDER,
    methods: ['card', 'iban'],
  });
  const frame = frameOf(page);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(frame.getByLabel('Card number')).toBeFocused();
  await expect(page.getByRole('dialog', { name: 'Secure payment – Fern & Clay' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.locator('#buy')).toBeFocused();
  expect(await callsOf(page, 'onClose')).toHaveLength(1);

  await page.keyboard.press('Enter');
  await expect(frame.getByLabel('Card number')).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('ArrowLeft');
  await expect(frame.getByRole('tab', { name: 'Bank account', selected: true })).toBeFocused();
  for (const text of ['Mona Wirth', 'GB82WEST12345698765432', 'C', ' ', '\n']) {
    await page.keyboard.press('Tab');
    await page.keyboard.type(text);
  }
  await expect.poll(() => payments).toMatchObject([{ bankAccount: { holderType: 'company' } }]);
  await expect(page.locator('#buy')).toBeFocused();
});

test('a dialog that a body swap removes gives the scrolling back', async ({ page, openCheckout }) => {
  await openCheckout(ORDER);
  await expect(page.locator('html')).toHaveCSS('overflow', 'hidden');
  await page.evaluate(() => document.body.replaceWith(document.createElement('body')));
  await expect(page.locator('html')).toHaveCSS('overflow', 'visible');
  expect(await callsOf(page, 'onClose')).toHaveLength(1);
});

test('on a small phone the dialog fills the screen, and scrolls to its button', async ({
  page,
  openCheckout,
}) => {
  await page.setViewportSize({ width: 320, height: 480 });
  await openCheckout({ ...ORDER, ...EVERYTHING });
  expect(await iframeOf(page).boundingBox()).toEqual({ x: 0, y: 0, width: 320, height: 480 });
  await page.mouse.move(160, 240);
  await page.mouse.wheel(0, 2000);
  await expect(payButton(page)).toBeInViewport();
});

for (const locale of LANGUAGES) {
  test(`in ${locale} it fits 320 pixels, and neither typing nor an error resizes it`, async ({
    page,
    openCheckout,
  }) => {
    await page.setViewportSize({ width: 320, height: 1400 });
    await openCheckout({ ...INLINE, ...EVERYTHING, collect: ['name'], locale });
    const frame = frameOf(page);
    await expect(frame.locator('html')).toHaveAttribute('dir', /ar|he/.test(locale) ? 'rtl' : 'ltr');
    const measure = () =>
      frame.locator('section').evaluate((sheet) => ({
        height: sheet.offsetHeight,
        tooWide: [sheet, ...sheet.querySelectorAll('.cell label, .tabs button, .pay')]
          .filter((one) => one.scrollWidth > one.clientWidth)
          .map((one) => one.textContent),
      }));
    const blank = { height: (await measure()).height, tooWide: [] };
    await expect
      .poll(async () => Math.abs((await iframeOf(page).boundingBox()).height - blank.height))
      .toBeLessThanOrEqual(1);

    await page.evaluate(() => checkout.submit());
    await expect(frame.locator('#card-notice')).not.toBeEmpty();
    expect(await measure()).toEqual(blank);
    await fillCard(page, { number: testCards.cartesBancairesVisa, cvv: '1', name: 'W'.repeat(150) });
    expect(await measure()).toEqual(blank);
    await frame.locator('#cvv').fill('123');
    const failure = { code: 'authentication_failed' };
    await page.evaluate((given) => ((window.pay = () => given), checkout.submit()), {
      status: 'failed',
      failure,
    });
    await expect(frame.getByRole('alert')).not.toBeEmpty();
    expect(await measure()).toEqual(blank);

    await frame.locator('#ach-tab').click();
    const bank = { height: (await measure()).height, tooWide: [] };
    await frame.locator('#routingNumber').fill('021000022');
    await payButton(page).click();
    expect(await measure()).toEqual(bank);
  });
}
