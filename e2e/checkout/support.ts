import type { Page } from '@playwright/test';
import { test as base, expect, type PageOptions } from '../support/fixtures.ts';

export { expect };

export const ORDER = { name: 'Fern & Clay', amount: 1999, currency: 'EUR' };
export const INLINE = { ...ORDER, container: '#pay' };
export const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 36 36"><rect width="36" height="36" fill="#1f6f54"/>' +
  '<path d="M10 26C9 15 16 9 27 9c0 11-6 18-17 17z" fill="#d9f2e3"/></svg>';

export const iframeOf = (page: Page) => page.locator('iframe[data-cardframe="checkout"]');
export const frameOf = (page: Page) => iframeOf(page).contentFrame();
export const payButton = (page: Page) => frameOf(page).locator('.pay');
/** What the named callback has been given so far. */
export const callsOf = (page: Page, name: string) =>
  page.evaluate((which) => window.calls[which] ?? [], name);

interface Fixtures {
  /** Opens a page with `window.start(options)`, which makes `window.checkout`. Its `onToken` is `window.pay`. */
  openShop(options?: PageOptions): Promise<void>;
  /** Also starts a checkout, and waits until it is ready. */
  openCheckout(options?: object, page?: PageOptions): Promise<void>;
  /** Every payment that the merchant's server has made. */
  payments: ReturnType<typeof JSON.parse>[];
}

export const test = base.extend<Fixtures>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  payments: ({}, use) => use([]),

  async openShop({ page, openPage, api, payments }, use) {
    await page.exposeFunction('payOnServer', async (token: string) => {
      payments.push(
        await api('POST', '/v1/payments', { token, amount: ORDER.amount, currency: ORDER.currency }),
      );
      return payments.at(-1);
    });
    await use(async (options) => {
      await openPage({
        body: '<main><h1>Shop</h1><button id="buy">Buy</button><div id="pay"></div></main>',
        ...options,
      });
      await page.evaluate(() => {
        window.calls = {};
        window.pay = async (token) => {
          const payment = await payOnServer(token.id);
          return payment.action ? cardframe.authenticate(payment.action) : payment;
        };
        const record = (name) => (payload) => {
          (calls[name] ??= []).push(
            payload instanceof Error ? { ...payload, message: payload.message } : payload,
          );
          if (name === 'onToken') return window.pay(payload);
        };
        const names = ['onReady', 'onBusy', 'onToken', 'onSuccess', 'onClose', 'onError'];
        const callbacks = Object.fromEntries(names.map((name) => [name, record(name)]));
        window.start = (given) => void (window.checkout = cardframe.checkout({ ...callbacks, ...given }));
      });
    });
  },

  openCheckout: ({ page, openShop }, use) =>
    use(async (options = INLINE, pageOptions) => {
      await openShop(pageOptions);
      await page.evaluate((given) => start(given), options);
      await expect.poll(() => callsOf(page, 'onReady')).toHaveLength(1);
    }),
});
