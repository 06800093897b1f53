import { fieldInput, fillCard, testCards } from '@cardframe/testing';
import { CHECKOUTS, expect, test } from './shopper.ts';

for (const [name, path] of CHECKOUTS) {
  test.describe(`the ${name} checkout`, () => {
    test.beforeEach(({ shopper }) => shopper.open(path));

    test('sells a cart, which can change without retyping the card', async ({ page, shopper }) => {
      await fillCard(page);
      await page.getByRole('button', { name: 'Add one Fern teapot' }).click();
      await page.getByRole('button', { name: 'Remove one Bud vase' }).click();
      await expect(shopper.payButton).toHaveText('Pay €82.00');
      await shopper.payButton.click();

      await shopper.expectReceipt();
      await expect(page.locator('#receipt')).toContainText(/1 × Fern teapot.*€82\.00.*Visa •••• 4242/s);
      expect(await shopper.payments()).toMatchObject([{ status: 'succeeded', amount: 8200 }]);
    });

    test('shows a decline, then takes another card', async ({ shopper }) => {
      await shopper.payWith(testCards.declined);
      await expect(shopper.failure).toContainText(/declined.*Nothing was charged/);
      await shopper.payWith(testCards.approved);
      await shopper.expectReceipt();
      expect(await shopper.payments()).toMatchObject([{ status: 'failed' }, { status: 'succeeded' }]);
    });

    test('shows errors under their fields until they are put right', async ({ page, shopper }) => {
      await shopper.payWith({ number: '4242 4242 4242 4241', cvv: '' });
      await expect(page.locator('#number-error')).toContainText(/number/);
      await expect(page.locator('#cvv-error')).toHaveText('Fill in this field.');
      await expect(page.locator('#expiry-error')).toBeEmpty();
      expect(await shopper.payments()).toEqual([]);

      await fillCard(page);
      await expect(page.locator('.field-error')).toHaveText(['', '', '']);
      await fieldInput(page, 'cvv').press('Enter');
      await shopper.expectReceipt();
    });

    test('pays once for impatient clicks', async ({ page, shopper }) => {
      const held = [];
      await page.route('**/pay', (route) => void held.push(route));
      await fillCard(page);
      await shopper.payButton.click({ clickCount: 3 });
      await expect.poll(() => held.length).toBe(1);
      await expect(shopper.payButton).toHaveText('Paying…');
      await shopper.payButton.click({ force: true });
      await fieldInput(page, 'cvv').press('Enter');
      await held[0].continue();
      await shopper.expectReceipt();
      expect([held.length, (await shopper.payments()).length]).toEqual([1, 1]);
    });

    test('pays once when the reply is lost and the shopper tries again', async ({ page, shopper }) => {
      await page.route('**/pay', (route) => route.fetch().then(() => route.abort()), { times: 1 });
      await shopper.payWith();
      await expect(shopper.failure).toContainText('will not be charged twice');
      await shopper.payButton.click();
      await shopper.expectReceipt();
      expect(await shopper.payments()).toHaveLength(1);
    });

    test('shows live events up to the token, and none holds the card', async ({ page, shopper }) => {
      const events = page.getByRole('list', { name: 'Events' });
      await fillCard(page, '5555 5555 5555 4444');
      await expect(events).toContainText('brand mastercard');
      await expect(events).toContainText('validity complete: true');
      await shopper.payButton.click();
      await shopper.expectReceipt();
      await expect(events).toContainText('token mastercard •••• 4444');
      await expect(events).not.toContainText(/5555|"123"/);
    });

    test('saves a card, asks again for its code, and removes it', async ({ page, shopper }) => {
      await page.getByLabel('Save this card').check();
      await shopper.payWith('3782 822463 10005');
      await shopper.expectReceipt();
      const [{ paymentMethod }] = await shopper.payments();
      expect(paymentMethod).toMatch(/^pm_/);

      await shopper.open(path);
      await page.getByRole('link', { name: 'American Express •••• 0005' }).click();
      await expect(page.locator('.field iframe')).toHaveCount(1);
      await shopper.payWith({ cvv: '123' });
      await expect(page.locator('#cvv-error')).not.toBeEmpty();
      await shopper.payWith({ cvv: '1234' });
      await shopper.expectReceipt();
      expect(await shopper.payments()).toMatchObject([{ paymentMethod, outcome: { cvv: 'match' } }]);

      await shopper.open(path);
      await page.getByRole('button', { name: 'Remove American Express' }).click();
      await expect(page.getByRole('form', { name: 'Saved cards' })).toBeHidden();
    });
  });
}

test('a payment without an answer is in progress, and its receipt follows it', async ({ page, shopper }) => {
  await shopper.open('/');
  await shopper.payWith(testCards.noAnswer);
  await expect(page.getByRole('heading', { name: 'Payment in progress' })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Thank you' })).toBeVisible({ timeout: 45_000 });
  expect(await shopper.payments()).toHaveLength(1);
});

test('a cart changed in another tab is not charged unseen', async ({ page, context, shopper }) => {
  await shopper.open('/');
  const other = await context.newPage();
  await other.goto(page.url());
  await other.getByRole('button', { name: 'Add one Morning mug' }).click();
  await expect(other.locator('#total')).toHaveText('€66.50');
  await other.close();

  await shopper.payWith();
  await expect(shopper.failure).toContainText('Your cart has changed');
  await expect(shopper.payButton).toHaveText('Pay €66.50');
  expect(await shopper.payments()).toEqual([]);
});

test('a test card can be copied and pasted', async ({ page, context, shopper }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await shopper.open('/');
  await page.getByRole('button', { name: 'Copy 4000 0000 0000 9995' }).click();
  await expect(page.locator('#copied')).toContainText('Copied');
  await fieldInput(page, 'number').press('ControlOrMeta+V');
  await expect(fieldInput(page, 'number')).toHaveValue('4000 0000 0000 9995');
});
