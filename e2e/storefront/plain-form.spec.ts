import { failChallenge, fillCard, passChallenge, testCards } from '@cardframe/testing';
import { expect, test } from './shopper.ts';

test.beforeEach(({ shopper }) => shopper.open('/form'));

test("sells a cart with no script but Cardframe's", async ({ page, service, shopper }) => {
  const sources = await page.evaluate(() => [...document.scripts].map(({ src }) => src));
  expect(sources).toEqual([`${service.origin}/v1/cardframe.js`]);
  await page.getByRole('button', { name: 'Add one Morning mug' }).click();
  await expect(shopper.payButton).toHaveText('Pay €66.50');
  await fillCard(page);
  await shopper.payButton.dblclick();
  await shopper.expectReceipt();
  expect(await shopper.payments()).toMatchObject([{ status: 'succeeded', amount: 6650 }]);
});

test('shows field errors and a decline', async ({ page, shopper }) => {
  await shopper.payWith('4242 4242 4242 4241');
  await expect(page.locator('#number-error')).toContainText('number');
  await shopper.payWith(testCards.declined);
  await expect(shopper.failure).toContainText('declined');
});

for (const card of ['challenge', 'plainRedirect'] as const) {
  test(`takes the ${card} card to the bank and back`, async ({ page, shopper }) => {
    await shopper.payWith(testCards[card]);
    await failChallenge(page);
    await expect(shopper.failure).toContainText('Nothing was charged');
    await shopper.payWith(testCards[card]);
    await passChallenge(page);
    await shopper.expectReceipt();
  });
}

test('saves a card and pays with it', async ({ page, shopper }) => {
  await page.getByLabel('Save this card').check();
  await shopper.payWith();
  await page.getByRole('link', { name: 'Back to the shop' }).click();
  await page.getByRole('link', { name: 'Visa •••• 4242' }).click();
  await expect(page.locator('.field iframe')).toHaveCount(1);
  await shopper.payWith();
  await expect(page.locator('#receipt')).toContainText('Visa •••• 4242, saved');
});
