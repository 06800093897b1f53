import { cancelChallenge, failChallenge, findChallenge, passChallenge, testCards } from '@cardframe/testing';
import type { Frame, Page } from '@playwright/test';
import { CHECKOUTS, expect, test } from './shopper.ts';

async function displayOf(page: Page, bank: Frame): Promise<string> {
  if (bank.page() !== page) return 'Popup';
  if (!page.url().includes('localhost')) return 'Redirect';
  if (await page.locator('dialog:modal iframe').count()) return 'Dialog';
  return (await page.locator('#challenge iframe').count()) ? 'Inline' : 'nowhere known';
}

for (const [name, path] of CHECKOUTS) {
  for (const display of ['Dialog', 'Popup', 'Inline', 'Redirect']) {
    test(`${name}, ${display}: a challenge is cancelled, failed, then passed`, async ({ page, shopper }) => {
      test.slow();
      async function challenge(answer: typeof passChallenge): Promise<void> {
        await page.getByRole('radio', { name: display }).check();
        await shopper.payWith(testCards.challenge);
        expect(await displayOf(page, await findChallenge(page))).toBe(display);
        await answer(page);
      }

      await shopper.open(path);
      await challenge(cancelChallenge);
      await expect(shopper.failure).toContainText('cancelled');
      await challenge(failChallenge);
      await expect(shopper.failure).toContainText('Nothing was charged');
      expect(new URL(page.url()).pathname).toBe(path);
      await challenge(passChallenge);
      await shopper.expectReceipt();
      const statuses = (await shopper.payments()).map(({ status }) => status);
      expect(statuses).toEqual(['cancelled', 'failed', 'succeeded']);
    });
  }
}
