import type { Frame, Page } from '@playwright/test';
import { test as base, expect, type PageOptions } from '../support/fixtures.ts';

export const CHALLENGE_CARD = '4000000000003220';
const BODY = `<main><h1>Checkout</h1><button id="pay">Pay</button><div id="slot"></div><a href="#terms">Terms</a></main>`;

interface Attempt {
  id: string;
  action: { id: string; url: string };
  /** How the call ended, in the page or at the `returnUrl`. */
  result(): Promise<{ status?: string; reason?: string; code?: string }>;
  record(): Promise<ReturnType<typeof JSON.parse>>;
}

interface Fixtures {
  openShop(options?: PageOptions): Promise<void>;
  /** Makes a payment, and presses a button that authenticates it. `window.leaving` aborts the call. */
  attempt(options?: { display?: string; [name: string]: unknown }, number?: string): Promise<Attempt>;
}

export const test = base.extend<Fixtures>({
  openShop: ({ openPage }, use) => use((options) => openPage({ body: BODY, ...options })),

  attempt: ({ page, api, shop, service }, use) =>
    use(async (options = {}, number = CHALLENGE_CARD) => {
      const card = { number, expMonth: 12, expYear: new Date().getFullYear() + 3, cvv: '123' };
      const response = await fetch(`${service.origin}/v1/tokens`, {
        method: 'POST',
        headers: { authorization: `Bearer ${service.publishableKey}`, 'content-type': 'application/json' },
        body: JSON.stringify({ type: 'card', card }),
      });
      const returnUrl = `${shop.serve('<h1>Back at the shop</h1>', {}, '/back')}?order=a%20b`;
      const order = { amount: 4900, currency: 'EUR', token: (await response.json()).id, returnUrl };
      const { id, action } = await api('POST', '/v1/payments', order);

      await page.evaluate(
        (given) => {
          const leaving = new AbortController();
          document.querySelector<HTMLElement>('#pay')!.onclick = () => {
            const how = { container: '#slot', signal: leaving.signal, ...given.options };
            const ended = cardframe.authenticate(given.action, how).catch(({ code }) => ({ code }));
            Object.assign(window, { leaving, ended });
          };
        },
        { action, options: options as object },
      );
      await page.locator('#pay').press('Enter');

      return {
        id,
        action,
        record: () => api('GET', `/v1/payments/${id}`),
        async result() {
          if (options.display !== 'redirect') return page.evaluate('ended');
          await page.waitForURL(`${returnUrl}&payment=${id}&status=*`);
          return { status: new URL(page.url()).searchParams.get('status')! };
        },
      };
    }),
});

export async function expectNothingLeft(page: Page): Promise<void> {
  await expect(page.locator('iframe, dialog')).toHaveCount(0);
  await expect.poll(() => page.context().pages().length).toBe(1);
  expect(await page.evaluate(() => getComputedStyle(document.documentElement).overflow)).toBe('visible');
}

export function sizeOf(frame: Frame): Promise<number[]> {
  return frame.evaluate(() => [innerWidth, innerHeight]);
}

/** The form fields of each post that the browser makes to the bank's or the service's 3-D Secure URLs, by last path segment. */
export function recordPosts(page: Page, origin: string): Record<string, URLSearchParams> {
  const posts: Record<string, URLSearchParams> = {};
  page.context().on('request', (request) => {
    const url = new URL(request.url());
    if (url.origin === origin && request.method() === 'POST')
      posts[url.pathname.split('/').at(-1)!] = new URLSearchParams(request.postData() ?? '');
  });
  return posts;
}

export function decoded(field: string | null | undefined): Record<string, string> {
  return JSON.parse(Buffer.from(field!, 'base64url').toString());
}
