import { type CardEntry, fillCard } from '@cardframe/testing';
import type { Locator, Page } from '@playwright/test';
import { test as base, expect } from '../support/fixtures.ts';

export { expect };

/** The checkouts that share one suite, by name and path. */
export const CHECKOUTS = Object.entries({ 'script tag': '/', React: '/react', Vue: '/vue' });

interface Shopper {
  open(path: string): Promise<void>;
  payButton: Locator;
  failure: Locator;
  payWith(card?: CardEntry | string): Promise<void>;
  /** The service's record of the opened order's payments, oldest first. */
  payments(): Promise<{ status: string; amount: number; paymentMethod?: string }[]>;
  expectReceipt(): Promise<void>;
}

/** Collects uncaught errors, and whatever the shop's Content-Security-Policy blocks. */
function watchForFaults(page: Page): string[] {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (/violates the following|requires 'Trusted/.test(message.text())) faults.push(message.text());
  });
  return faults;
}

export const test = base.extend<{ shopper: Shopper }>({
  async shopper({ page, service, api }, use) {
    const faults = watchForFaults(page);
    const payButton = page.getByRole('button', { name: /^Pay/ });
    let order = '';
    await use({
      payButton,
      failure: page.locator('#failure'),
      async open(path) {
        await page.goto(service.storefront + path);
        order = JSON.parse(await page.locator('#page').getAttribute('data-page')).cart.order;
      },
      async payWith(card) {
        await fillCard(page, card);
        await payButton.press('Enter');
      },
      async payments() {
        const { data } = await api('GET', '/v1/payments?limit=100');
        return data.filter(({ description }) => description === `Order ${order}`).reverse();
      },
      expectReceipt: () => expect(page.getByRole('heading', { name: 'Thank you' })).toBeVisible(),
    });
    expect(faults).toEqual([]);
  },
});
