import { startService, type TestService } from '@cardframe/testing';
import { test as base } from '@playwright/test';
import { type ShopServer, startShopServer } from './shop-server.ts';

export { expect } from '@playwright/test';

export interface PageOptions {
  body?: string;
  head?: string;
  /** Attributes of `<html>`. */
  html?: string;
  headers?: Record<string, string>;
  /** Default: the test merchant's publishable key. */
  key?: string;
}

export interface FormOptions extends PageOptions {
  /** Field types, with or without options. Each goes in the container whose id is its type. */
  fields?: string[] | Record<string, object>;
  options?: object;
}

interface Fixtures {
  shop: ShopServer;
  /** Opens a merchant's page that has the script, and `window.cardframe`. */
  openPage(options?: PageOptions): Promise<void>;
  /** Also mounts `window.form`, with `window.fields` by type and all its events in `window.events`, and waits until it is ready. */
  openForm(options?: FormOptions): Promise<void>;
  /** Calls the service with the secret key, and gives the reply's JSON. */
  api(method: string, path: string, body?: object): Promise<ReturnType<typeof JSON.parse>>;
}

const EVENTS = ['ready', 'change', 'brand', 'validity', 'focus', 'blur', 'submit', 'escape', 'error'];
const FIELD_STYLE =
  '<style>.field{height:40px;width:280px;margin:8px 0;padding:0 8px;border:1px solid}</style>';

export const test = base.extend<Fixtures, { service: TestService }>({
  service: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const service = await startService({ env: { CARDFRAME_LOG_LEVEL: 'debug' } });
      await use(service);
      await service.stop();
    },
    { scope: 'worker', timeout: 90_000 },
  ],

  // oxlint-disable-next-line no-empty-pattern -- as above
  async shop({}, use) {
    const shop = await startShopServer();
    await use(shop);
    await shop.close();
  },

  api: ({ service }, use) =>
    use(async (method, path, body) => {
      const headers = { authorization: `Bearer ${service.secretKey}`, 'content-type': 'application/json' };
      const response = await fetch(service.origin + path, {
        method,
        headers,
        ...(body && { body: JSON.stringify(body) }),
      });
      return response.json();
    }),

  openPage: ({ page, shop, service }, use) =>
    use(async ({ body = '', head = '', html = 'lang="en"', headers, key = service.publishableKey } = {}) => {
      const script = `<script src="${service.origin}/v1/cardframe.js"></script>`;
      const document = `<!doctype html><html ${html}><title>Shop</title>
        <meta name="viewport" content="width=device-width">${head}${script}<body>${body}`;
      await page.goto(shop.serve(document, headers));
      await page.evaluate((publishable) => void (window.cardframe = Cardframe({ key: publishable })), key);
    }),

  openForm: ({ page, openPage }, use) =>
    use(async ({ fields = ['number', 'expiry', 'cvv'], options, ...rest } = {}) => {
      const entries = Array.isArray(fields) ? fields.map((type) => [type, {}]) : Object.entries(fields);
      const containers = entries.map(([type]) => `<div id="${type}" class="field"></div>`).join('');
      await openPage({ head: FIELD_STYLE, body: `<main><h1>Pay</h1>${containers}</main>`, ...rest });
      await page.evaluate(
        (given) => {
          Object.assign(window, { form: cardframe.form(given.options), fields: {}, events: [] });
          for (const name of given.names) form.on(name, (payload) => events.push({ name, payload }));
          for (const [type, fieldOptions] of given.entries)
            window.fields[type] = form.field(type, fieldOptions).mount(`#${type}`);
          return form.ready;
        },
        { entries, options, names: EVENTS },
      );
    }),
});
