import AxeBuilder from '@axe-core/playwright';
import { findChallenge, passChallenge } from '@cardframe/testing';
import type { Page } from '@playwright/test';
import { expect } from '../support/fixtures.ts';
import { decoded, expectNothingLeft, recordPosts, sizeOf, test } from './support.ts';

const SEVERING = { 'cross-origin-opener-policy': 'same-origin' };

test.describe('popup', () => {
  test('blocked, it falls back to the dialog at once', async ({ page, openShop, attempt }) => {
    await openShop();
    await page.evaluate(() => void (window.open = () => null));
    const payment = await attempt({ display: 'popup' });
    expect(await page.locator('dialog:modal').count()).toBe(1);
    await passChallenge(page);
    expect(await payment.result()).toEqual({ status: 'succeeded' });
  });

  test('without its opener, it survives a reload and the result still arrives', async ({
    page,
    openShop,
    attempt,
  }) => {
    await openShop({ headers: SEVERING });
    const [popup, payment] = await Promise.all([
      page.context().waitForEvent('page'),
      attempt({ display: 'popup' }),
    ]);
    await findChallenge(popup);
    expect(await popup.evaluate(() => opener)).toBeNull();
    await expect(page.locator('iframe[src*="/closed/"]')).toBeAttached();
    await popup.reload();
    await passChallenge(popup);
    expect(await payment.result()).toEqual({ status: 'succeeded' });
    await expectNothingLeft(page);
  });

  for (const headers of [{}, SEVERING]) {
    test(`closing it cancels, under ${JSON.stringify(headers)}`, async ({ page, openShop, attempt }) => {
      await openShop({ headers });
      const [popup, payment] = await Promise.all([
        page.context().waitForEvent('page'),
        attempt({ display: 'popup' }),
      ]);
      await findChallenge(popup);
      await popup.close({ runBeforeUnload: true });
      expect(await payment.result()).toEqual({ status: 'cancelled' });
      expect((await payment.record()).status).toBe('cancelled');
    });
  }
});

test.describe('dialog', () => {
  const scrollsOnWheel = async (page: Page) => {
    const before = await page.evaluate(() => scrollY);
    await page.mouse.move(5, 5);
    await page.mouse.wheel(0, 200);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);
  };

  test('is modal, labelled and accessible, and gives focus and scrolling back on Escape', async ({
    page,
    openShop,
    attempt,
  }) => {
    await openShop({ html: 'lang="de"', head: '<style>main{height:3000px}</style>' });
    const payment = await attempt();
    const bank = await findChallenge(page);
    await expect(page.getByRole('dialog', { name: 'Zahlungsprüfung' })).toBeVisible();
    await expect(page.locator('html')).toHaveCSS('overflow', 'hidden');
    expect(
      (await new AxeBuilder({ page }).include('dialog').withTags(['wcag2a', 'wcag2aa', 'wcag22aa']).analyze())
        .violations,
    ).toEqual([]);

    for (let presses = 0; presses < 8; presses++) {
      await page.keyboard.press('Tab');
      expect(await page.evaluate(() => document.activeElement!.closest('main'))).toBeNull();
    }
    await bank.parentFrame()!.getByRole('button', { name: 'Schließen' }).focus();
    await page.keyboard.press('Escape');
    expect(await payment.result()).toEqual({ status: 'cancelled' });
    await expect(page.locator('#pay')).toBeFocused();
    await scrollsOnWheel(page);
  });

  test('takes the keyboard into the bank page', async ({ page, openShop, attempt }) => {
    await openShop();
    const payment = await attempt();
    const bank = await findChallenge(page);
    await expect.poll(() => bank.evaluate(() => document.hasFocus())).toBe(true);
    await page.keyboard.press('Tab');
    await page.keyboard.type('123 456\n');
    expect(await payment.result()).toEqual({ status: 'succeeded' });
  });
});

test.describe('challenge size', () => {
  const CASES = [
    ['01', 'dialog', [1280, 720], [250, 400], '01'],
    ['02', 'dialog', [1280, 720], [390, 400], '02'],
    ['03', 'dialog', [1280, 720], [500, 600], '03'],
    ['04', 'dialog', [1280, 720], [600, 400], '04'],
    ['05', 'dialog', [1280, 720], [1280, 676], '05'],
    ['03', 'inline', [1280, 720], [500, 600], '03'],
    ['01', 'dialog', [320, 568], [320, 524], '05'],
  ] as const;

  for (const [windowSize, display, [width, height], expected, told] of CASES) {
    test(`${windowSize} as ${display} on a screen of ${width}`, async ({
      page,
      openShop,
      attempt,
      service,
    }) => {
      await page.setViewportSize({ width, height });
      await openShop();
      const posts = recordPosts(page, service.testBank);
      await attempt({ display, windowSize });
      const bank = await findChallenge(page);
      await expect.poll(() => sizeOf(bank)).toEqual(expected);
      expect(decoded(posts.challenge!.get('creq')).challengeWindowSize).toBe(told);

      await bank.evaluate(() => void (document.body.style.height = '600px'));
      await bank.locator('h1').hover();
      await expect(async () => {
        await page.mouse.wheel(0, 1000);
        expect(await bank.evaluate(() => scrollY)).toBe(Math.max(0, 600 - expected[1]));
      }).toPass();
    });
  }
});
