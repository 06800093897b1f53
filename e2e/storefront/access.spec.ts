import { AxeBuilder } from '@axe-core/playwright';
import { fillCard, testCards } from '@cardframe/testing';
import type { Page } from '@playwright/test';
import { CHECKOUTS, expect, test } from './shopper.ts';

async function expectUsable(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ target }) => target)])).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const width of [320, 1280]) {
  test.describe(`at ${width} px, axe finds nothing and nothing overflows`, () => {
    test.use({ viewport: { width, height: 720 } });

    for (const path of [...CHECKOUTS.map(([, one]) => one), '/form', '/prebuilt']) {
      test(`in ${path} with a field in error`, async ({ page, shopper }) => {
        await shopper.open(path);
        await fillCard(page, '4242 4242 4242 4241');
        await expectUsable(page);
      });
    }

    test('after a decline, on the receipt, with a saved card and on a missing page', async ({
      page,
      shopper,
    }) => {
      test.slow();
      await shopper.open('/');
      await page.getByLabel('Save this card').check();
      await shopper.payWith(testCards.declined);
      await expect(shopper.failure).not.toBeEmpty();
      await expectUsable(page);
      await shopper.payWith();
      await shopper.expectReceipt();
      await expectUsable(page);
      await shopper.open('/');
      await page.getByRole('link', { name: 'Visa •••• 4242' }).click();
      await fillCard(page);
      await expectUsable(page);
      await page.goto(new URL('/orders/unknown', page.url()).href);
      await expectUsable(page);
    });
  });
}

test('the policy names only the service, and allows nothing inline', async ({ request, service }) => {
  const policy = (await request.get(service.storefront)).headers()['content-security-policy'];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|\*|data:/);
  expect(new Set(policy.match(/https?:[^ ;]+/g))).toEqual(new Set([service.origin]));
});
