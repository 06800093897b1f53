import { startService, type TestService } from '@cardframe/testing';
import { afterAll, beforeAll, expect } from 'vitest';
import { type ShopServer, startShopServer } from '../support/shop-server.ts';
import type { Driver } from './drivers/driver.ts';

export const YY = String((new Date().getFullYear() + 4) % 100);

interface PageOptions {
  fields?: Record<string, object>;
  /** Puts the form in a shadow root of this mode. */
  shadow?: string;
  headers?: Record<string, string>;
}

/** A service, a shop and a browser for the enclosing suite, and a checkout page to drive. */
export function useCheckout(startBrowser: () => Promise<Driver>) {
  let service: TestService;
  let shop: ShopServer;
  let browser: Driver;
  beforeAll(async () => {
    [service, shop] = await Promise.all([startService(), startShopServer()]);
    browser = await startBrowser();
    console.log(browser.version);
  }, 120_000);
  afterAll(() => Promise.all([browser?.close(), shop?.close(), service?.stop()]));

  const inPage = <Result>(expression: string) => browser.evaluate<Result>([], expression);
  const frameOf = (type: string) => [`root.querySelector('#${type} iframe')`];
  const inField = <Result>(type: string, expression: string) =>
    browser.evaluate<Result>(frameOf(type), expression);
  /** The field, or the id of the page's own element, that has the focus. */
  const focused = () =>
    inPage(
      `Object.keys(form.state.fields).filter((type) => form.state.fields[type].focused).join() || root.activeElement?.id`,
    );
  const expectFocus = (stop: string) => expect.poll(focused).toBe(stop);

  async function open({ fields = { number: {}, expiry: {}, cvv: {} }, shadow, headers }: PageOptions = {}) {
    const rows = Object.keys(fields).map(
      (type) => `<label for="${type}">${type}</label><div id="${type}"></div>`,
    );
    const html = `<form><input id="first">${rows.join('')}<button id="pay">Pay</button></form>`;
    const script = `<script src="${service.origin}/v1/cardframe.js"></script>`;
    await browser.open(shop.serve(`<!doctype html><html lang="en">${script}<div id="host"></div>`, headers));
    await inPage(`(() => {
      const holder = ${shadow ? `host.attachShadow({ mode: '${shadow}' })` : 'host'};
      holder.innerHTML = ${JSON.stringify(html)};
      window.root = holder.getRootNode();
      window.cardframe = Cardframe({ key: '${service.publishableKey}' });
      window.form = cardframe.form({ timeout: 50000 });
      for (const [type, options] of Object.entries(${JSON.stringify(fields)}))
        form.field(type, options).mount(root.getElementById(type));
      holder.firstChild.onsubmit = (event) => {
        event.preventDefault();
        form.tokenize().then((token) => (window.result = token), ({ code }) => (window.result = code));
      };
      return form.ready;
    })()`);
  }

  async function click(type: string) {
    await browser.click(frameOf(type), `document.querySelector('input')`);
    await expectFocus(type);
  }

  /** From a click on the number's label to Enter in the code, by keyboard. Gives the token. */
  async function submitCard(number: string) {
    await browser.click([], `root.querySelector('label')`);
    for (const [type, keys] of Object.entries({ number, expiry: `12${YY}`, cvv: '123' })) {
      await expectFocus(type);
      await browser.type(keys);
      await browser.press(type === 'cvv' ? 'Enter' : 'Tab');
    }
    await expect.poll(() => inPage('window.result')).toMatchObject({ card: { last4: number.slice(-4) } });
    return inPage<{ id: string }>('result');
  }

  async function api(path: string, body?: object) {
    const response = await fetch(service.origin + path, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${service.secretKey}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    return response.json();
  }

  return { browser: () => browser, open, inPage, inField, click, expectFocus, submitCard, api };
}
