import { fillCard, passChallenge, testCards } from '@cardframe/testing';
import type { FrameLocator } from '@playwright/test';
import { expect, test } from './shopper.ts';

let checkout: FrameLocator;
const pay = (amount = '€42.50') => checkout.getByRole('button', { name: `Pay ${amount}` }).press('Enter');

test.beforeEach(async ({ page, shopper }) => {
  await shopper.open('/prebuilt');
  checkout = page.frameLocator('iframe[data-cardframe="checkout"]');
});

test('follows the cart, shows a decline, and then pays through a challenge', async ({ page, shopper }) => {
  await fillCard(page, testCards.declined);
  await page.getByRole('button', { name: 'Remove one Bud vase' }).click();
  await pay('€24.00');
  await expect(checkout.getByText('Nothing was charged')).toBeVisible();
  await fillCard(page, testCards.challenge);
  await pay('€24.00');
  await passChallenge(page);
  await shopper.expectReceipt();
  expect(await shopper.payments()).toMatchObject([
    { status: 'failed' },
    { status: 'succeeded', amount: 2400 },
  ]);
});

test('takes a debit on the bank tab', async ({ page, shopper }) => {
  await checkout.getByRole('tab', { name: 'Bank account' }).click();
  await checkout.getByRole('textbox', { name: 'IBAN' }).fill('DE89 3704 0044 0532 0130 00');
  await checkout.getByRole('textbox', { name: /name|holder/i }).fill('Test Shopper');
  await checkout.getByRole('checkbox').check();
  await pay();
  await expect(page.locator('#receipt')).toContainText(/Bank account\s*•••• 3000/);
  expect(await shopper.payments()).toMatchObject([{ amount: 4250, mandate: { text: expect.any(String) } }]);
});
