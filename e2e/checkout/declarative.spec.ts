import { text } from 'node:stream/consumers';
import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, frameOf, LOGO, payButton, test as base } from './support.ts';

const FIELDS = ['number', 'expiry', 'cvv']
  .map((type) => `<div data-cardframe-field="${type}"></div>`)
  .join('');
const PAY = '<button name="submit" value="now">Pay</button>';
const CHECKOUT = `<button name="plan" value="gold" data-cardframe-checkout data-name="Fern &amp; Clay" data-amount="1999"
  data-currency="EUR" data-methods="card, iban" data-accent="#1f6f54" data-logo="/logo.svg" data-locale="en-GB" data-turbo="true">Buy</button>`;
const form = (inside = FIELDS + PAY, attributes = '') =>
  `<form method="post" action="/order" ${attributes}>${inside}</form>`;
const TOKEN = expect.stringMatching(/^tok_/);

const test = base.extend({
  /** A shop without scripts of its own, under a policy that allows no inline style and demands Trusted Types. */
  async site({ page, shop, service }, use) {
    const script = `<script src="${service.origin}/v1/cardframe.js" data-key="${service.publishableKey}"></script>`;
    const policy = `default-src 'none'; script-src ${service.origin}; frame-src ${service.origin}; connect-src 'self'`;
    const site = {
      script,
      orders: [],
      /** The shop answers an order once this has settled. */
      gate: Promise.resolve(),
      open: (body, { strict = true, head = script } = {}) =>
        page.goto(
          shop.serve(
            `<!doctype html><html lang="en"><title>Shop</title>${head}<body>${body}`,
            strict ? { 'content-security-policy': `${policy}; require-trusted-types-for 'script'` } : {},
          ),
        ),
    };
    shop.serve(LOGO, { 'content-type': 'image/svg+xml' }, '/logo.svg');
    shop.handle(async (request, response) => {
      site.orders.push(Object.fromEntries(new URLSearchParams(await text(request))));
      await site.gate;
      response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Thank you</h1>');
    }, '/order');
    const faults = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on(
      'console',
      (line) =>
        /violates|Trusted/.test(line.text()) && !/favicon/.test(line.text()) && faults.push(line.text()),
    );
    await use(site);
    expect(faults).toEqual([]);
  },
});

const thanks = (page) => expect(page.getByRole('heading')).toHaveText('Thank you');
const pay = (page) => page.getByRole('button', { name: 'Pay' }).click();

test('a form validates, shows errors, and posts once with the token and its submitter', async ({
  page,
  site,
  api,
}) => {
  const own = '<p id="own" data-cardframe-error="cvv"></p>';
  await site.open(
    form(
      `<input name="email" required>${FIELDS}${own}<button value="later" name="submit">Later</button>${PAY}`,
    ),
  );
  await fillCard(page, { number: '4242424242424241', cvv: '' });
  await pay(page);
  await expect(page.locator('[name=email]')).toBeFocused();
  await expect(page.locator('#own')).toBeEmpty();

  await page.keyboard.type('mona@shop.example');
  await pay(page);
  await expect(page.locator('#own')).toHaveText('Fill in this field.');
  const made = page.locator('[data-cardframe-field=number] + [data-cardframe-error=number]');
  await expect(made).toHaveText('The card number is not valid.');
  await expect(fieldInput(page, 'number')).toBeFocused();

  await fillCard(page);
  await expect(made).toBeEmpty();
  await pay(page);
  await thanks(page);
  expect(site.orders).toEqual([{ email: 'mona@shop.example', submit: 'now', cardframeToken: TOKEN }]);
  const payment = await api('POST', '/v1/payments', {
    token: site.orders[0].cardframeToken,
    amount: 100,
    currency: 'EUR',
  });
  expect(payment.status).toBe('succeeded');
});

test('impatient clicks, before and after the token, make one order', async ({ page, site }) => {
  let tokens = 0;
  let answer;
  page.on('request', (request) => request.url().endsWith('/v1/tokens') && tokens++);
  site.gate = new Promise((resolve) => (answer = resolve));
  await site.open(form());
  await fillCard(page);
  // Playwright cannot reach a page that is waiting for the next, so the page clicks on by itself.
  let clicksWhileWaiting = 0;
  page.on('console', (line) => line.text() === 'click' && site.orders.length > 0 && clicksWhileWaiting++);
  await page.evaluate(() => {
    const click = () => (document.querySelector('button').click(), console.log('click'));
    click();
    click();
    setInterval(click, 100);
  });
  await expect.poll(() => clicksWhileWaiting).toBeGreaterThan(15);
  answer();
  await thanks(page);
  expect([tokens, site.orders.length]).toEqual([1, 1]);
});

test("Enter submits, and the page's own listener hears one event, with the token", async ({ page, site }) => {
  await site.open(form() + site.script, { head: '' });
  await page.evaluate(() => {
    window.heard = [];
    document.forms[0].addEventListener('submit', (event) => {
      event.preventDefault();
      heard.push(new FormData(event.target).getAll('cardframeToken'));
    });
  });
  await fillCard(page);
  for (const count of [1, 2]) {
    await fieldInput(page, 'cvv').press('Enter');
    await expect.poll(() => page.evaluate(() => heard)).toEqual(Array(count).fill([TOKEN]));
    await expect(page.locator('form')).not.toHaveAttribute('aria-busy');
  }
  expect(new Set((await page.evaluate(() => heard)).flat()).size).toBe(2);
});

test('other forms, and a button that skips validation, are left alone', async ({ page, site }) => {
  await site.open(
    form(`${FIELDS}<button formnovalidate name="cancel">Cancel</button>`) +
      form('<button name="news">Join</button>'),
  );
  await page.getByText('Cancel').click();
  await thanks(page);
  await page.goBack();
  await page.getByText('Join').click();
  await thanks(page);
  expect(site.orders).toEqual([{ cancel: '' }, { news: '' }]);
});

test("a failed token request shows the page's message, and can be tried again", async ({
  page,
  context,
  site,
}) => {
  await site.open(form(`${FIELDS}<p data-cardframe-error data-message="Please try again."></p>${PAY}`));
  await fillCard(page);
  await context.route('**/v1/tokens', (route) => route.abort(), { times: 1 });
  await pay(page);
  await expect(page.locator('p')).toHaveText('Please try again.');
  expect(site.orders).toEqual([]);
  await pay(page);
  await thanks(page);
});

test('options come from attributes, and a name goes with bank fields', async ({ page, site, api, shop }) => {
  const session = await api('POST', '/v1/sessions', { origin: shop.origin, amount: 5, currency: 'EUR' });
  const fields = `<div data-cardframe-field="name"></div>
    <div data-cardframe-field="iban" data-cardframe-options='{"placeholder":"DE…"}'></div>`;
  await site.open(form(fields + PAY, `data-cardframe-options='{"locale":"de","session":"${session.id}"}'`));
  await expect(fieldInput(page, 'name')).toHaveAccessibleName('Kontoinhaber');
  await expect(fieldInput(page, 'iban')).toHaveAttribute('placeholder', 'DE…');
  await fieldInput(page, 'name').fill('Mona Wirth');
  await fieldInput(page, 'iban').fill('DE89370400440532013000');
  await pay(page);
  await thanks(page);
  const order = { token: site.orders[0].cardframeToken, amount: 6, currency: 'EUR' };
  expect(await api('POST', '/v1/payments', order)).toMatchObject({ error: { code: 'amount_mismatch' } });
});

test('it survives body swaps that run the script again and bring back a snapshot', async ({ page, site }) => {
  await site.open('<h1>Basket</h1>', { strict: false });
  await page.evaluate((html) => {
    const body = document.createElement('body');
    body.append(document.createRange().createContextualFragment(html));
    document.body.replaceWith(body);
    return new Promise((loaded) => (body.querySelector('script').onload = loaded));
  }, form() + site.script);
  await fillCard(page, { cvv: '' });
  await pay(page);
  await expect(page.locator('[data-cardframe-error=cvv]')).not.toBeEmpty();

  await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
  await expect(page.locator('iframe')).toHaveCount(3);
  await fillCard(page);
  await expect(page.locator('[data-cardframe-error=cvv]')).toBeEmpty();
  await pay(page);
  await thanks(page);
  expect(site.orders).toEqual([{ submit: 'now', cardframeToken: TOKEN }]);
});

test('a button opens the checkout from its attributes, after native validation', async ({ page, site }) => {
  await site.open(form(`<input name="email" required>${CHECKOUT}`));
  await page.getByText('Buy').click();
  await expect(page.locator('[name=email]')).toBeFocused();
  await page.keyboard.type('mona@shop.example');
  await page.getByText('Buy').dblclick();
  await expect(page.locator('dialog')).toHaveCount(1);
  await frameOf(page).getByRole('button', { name: 'Close' }).click();
  await expect(page.locator('dialog')).toHaveCount(0);

  await page.getByText('Buy').click();
  await expect(payButton(page)).toHaveCSS('background-color', 'rgb(31, 111, 84)');
  await expect(frameOf(page).getByRole('tab')).toHaveText(['Card', 'Bank account']);
  await expect(frameOf(page).locator('.logo img')).toBeVisible();
  await fillCard(page);
  await frameOf(page).getByRole('button', { name: 'Pay €19.99' }).click();
  await thanks(page);
  expect(site.orders).toEqual([{ email: 'mona@shop.example', plan: 'gold', cardframeToken: TOKEN }]);
});

test('an amount with decimals is refused, not misread', async ({ page, site }) => {
  await site.open(form(CHECKOUT.replace('1999', '19.00')));
  await page.getByText('Buy').click();
  await expect(page.getByRole('alert')).toContainText('"amount" must be a whole number of minor units');
  await expect(page.locator('dialog')).toHaveCount(0);
});

test('after the back button it pays again with a new token, from the cache too', async ({
  playwright,
  launchOptions,
  site,
  shop,
}) => {
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
  const page = await browser.newPage();
  // Playwright loses sight of a restored page, so that page presses its button by itself.
  const again = `<script>onpageshow = ({ persisted }) => persisted && setTimeout(() => document.querySelector('button').click())</script>`;
  try {
    await page.goto(shop.serve(`<!doctype html>${site.script}${form()}${again}`));
    await fillCard(page);
    await pay(page);
    await thanks(page);
    await page.evaluate(() => void setTimeout(() => history.back()));
    await expect.poll(() => site.orders).toHaveLength(2);
    expect(site.orders[1].cardframeToken).not.toBe(site.orders[0].cardframeToken);
  } finally {
    await browser.close();
  }
});
