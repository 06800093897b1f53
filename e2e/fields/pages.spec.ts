import { fieldInput, fillCard } from '@cardframe/testing';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures.ts';
import { AMEX, container, expectField, expectState, retype, tokenize, VISA, YY } from './support.ts';

const TYPES = ['number', 'expiry', 'cvv'];

/** Mounts a form in the element with this id, as `window[id + 'Form']`. */
const mountIn = (page: Page, id: string) =>
  page.evaluate(
    ([name, types]) => {
      const made = (window[`${name}Form`] = cardframe.form());
      for (const type of types)
        made.field(type).mount(document.getElementById(name).appendChild(document.createElement('div')));
      return made.ready;
    },
    [id, TYPES],
  );

test('forms on one page, or in two tabs, never mix', async ({ page, context, openPage, service }) => {
  await openPage({ body: '<div id="a"></div><div id="b"></div>' });
  const tab = await context.newPage();
  await tab.goto(page.url());
  await tab.evaluate((key) => void (window.cardframe = Cardframe({ key })), service.publishableKey);
  const forms = [
    [page, 'a', VISA],
    [page, 'b', AMEX],
    [tab, 'a', '5555555555554444'],
  ] as const;
  for (const [where, id] of forms) await mountIn(where, id);
  for (const [where, id, number] of forms) await fillCard(where.locator(`#${id}`), number);
  const tokens = await Promise.all(
    forms.map(([where, id]) => where.evaluate((name) => window[`${name}Form`].tokenize(), id)),
  );
  expect(tokens.map(({ card }) => card.last4)).toEqual(['4242', '0005', '4444']);
});

for (const mode of ['open', 'closed']) {
  test(`a shadow root that is ${mode} holds fields, their labels and their form`, async ({
    page,
    openPage,
  }) => {
    await openPage({ body: '<div id="host"></div>' });
    await page.evaluate(
      ([given, types]) => {
        window.root = host.attachShadow({ mode: given });
        root.innerHTML = `<form><label for="number">Number</label>${types.map((type) => `<div id="${type}"></div>`).join('')}</form>`;
        window.form = cardframe.form();
        for (const type of types) form.field(type, { autoAdvance: true }).mount(root.getElementById(type));
        window.token = new Promise((resolve) => {
          root.firstChild.onsubmit = () => (resolve(form.tokenize()), false);
        });
        return form.ready;
      },
      [mode, TYPES],
    );
    await page.locator('#host').click({ position: { x: 5, y: 5 } });
    for (const [type, keys] of Object.entries({ number: VISA, expiry: `12${YY}`, cvv: '123\n' })) {
      await expectField(page, type, { focused: true });
      await page.keyboard.type(keys);
    }
    expect((await page.evaluate(() => token)).card.last4).toBe('4242');
  });
}

test('the whole checkout works inside an iframe', async ({ page, shop, service }) => {
  const inner =
    shop.serve(`<script src="${service.origin}/v1/cardframe.js"></script>${TYPES.map(container).join('')}
    <script>
      const form = Cardframe({ key: '${service.publishableKey}' }).form();
      for (const type of ${JSON.stringify(TYPES)}) form.field(type).mount('#' + type);
    </script>`);
  await page.goto(shop.serve(`<iframe src="${inner.replace('localhost', 'checkout.localhost')}"></iframe>`));
  const checkout = page.frames()[1]!;
  await checkout.evaluate('form.ready');
  await fillCard(page.frameLocator('iframe'));
  expect(await checkout.evaluate('form.tokenize()')).toMatchObject({ card: { last4: '4242' } });
});

test('a hidden field becomes ready, and has its size and look when shown', async ({ page, openForm }) => {
  await openForm({ fields: ['number'], body: `<section hidden>${container('number')}</section>` });
  await page.locator('section').evaluate((section) => {
    section.style.color = 'rgb(1, 2, 3)';
    section.hidden = false;
  });
  const input = await retype(page, 'number', '42424');
  await expect(input).toHaveValue('4242 4');
  await expect(input).toHaveCSS('color', 'rgb(1, 2, 3)');
  expect(await input.boundingBox()).toMatchObject({ width: 280, height: 40 });
});

test('a frame that reloads reconnects, and the state tells the truth', async ({ page, openForm }) => {
  await openForm();
  await fillCard(page, AMEX);
  await fieldInput(page, 'cvv').evaluate(() => location.reload());
  await expectState(page, { complete: false, fields: { cvv: { empty: true }, number: { complete: true } } });
  // It has learnt the brand again.
  await fieldInput(page, 'cvv').fill('123');
  expect((await tokenize(page)).fields.cvv.code).toBe('incomplete_cvv');

  // Moving a container reloads its frame.
  await page.locator('#number').evaluate((element) => element.parentNode!.append(element));
  await expectState(page, { brand: null, fields: { number: { empty: true }, cvv: { complete: true } } });
  await fieldInput(page, 'number').fill(VISA);
  expect((await tokenize(page)).card.last4).toBe('4242');
});

test('after the body is swapped for a copy, as Turbo does, mounting works again', async ({
  page,
  openForm,
}) => {
  await openForm();
  await fillCard(page);
  await expectState(page, { complete: true });
  await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
  await expectState(page, { complete: false, brand: null, fields: { number: { empty: true } } });
  expect((await tokenize(page)).code).toBe('not_mounted');

  await page.evaluate((types) => {
    for (const type of types) form.field(type).mount(`#${type}`);
    return form.ready;
  }, TYPES);
  await expect(page.locator('iframe')).toHaveCount(3);
  await expect(page.locator('#number')).toHaveClass('field cardframe-empty');
  await fillCard(page, AMEX);
  expect((await tokenize(page)).card.last4).toBe('0005');
});

for (const embedderPolicy of ['require-corp', 'credentialless']) {
  test(`the strictest policies, with COEP ${embedderPolicy}, are not violated`, async ({
    page,
    openForm,
    service,
  }) => {
    const complaints: string[] = [];
    page.on(
      'console',
      (message) => /Policy|Trusted/i.test(message.text()) && complaints.push(message.text()),
    );
    page.on('pageerror', (error) => complaints.push(error.message));
    const policy = `default-src 'none'; script-src ${service.origin}; frame-src ${service.origin}`;
    await openForm({
      head: '',
      fields: { number: { icon: true }, expiry: {}, cvv: {} },
      options: { style: { base: { padding: '8px' } } },
      headers: {
        'content-security-policy': `${policy}; require-trusted-types-for 'script'; trusted-types 'none'`,
        'cross-origin-embedder-policy': embedderPolicy,
        'cross-origin-opener-policy': 'same-origin',
        'referrer-policy': 'no-referrer',
      },
    });
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await fillCard(page);
    expect((await tokenize(page)).card.last4).toBe('4242');
    expect(complaints).toEqual([]);
  });
}
