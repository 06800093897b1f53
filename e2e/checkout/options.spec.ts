import { fillCard } from '@cardframe/testing';
import { callsOf, expect, frameOf, iframeOf, INLINE, LOGO, ORDER, payButton, test } from './support.ts';

const SVG = { 'content-type': 'image/svg+xml' };

test('a wrong option is refused by name, and leaves what was typed alone', async ({ page, openCheckout }) => {
  await openCheckout();
  await fillCard(page);
  const cases = [
    [{ amuont: 5 }, 'Unknown option "amuont"'],
    [{ amount: 19.99 }, '"amount" must be a whole number of minor units'],
    [{ amount: '1999' }, '"amount"'],
    [{ currency: 'EURO' }, '"currency" must be an ISO 4217 code'],
    [{ currency: null }, '"currency" must come with "amount"'],
    [{ methods: ['paypal'] }, 'Unknown method "paypal"'],
    [{ methods: [] }, '"methods"'],
    [{ methods: ['ach'], name: ' ' }, '"name" is needed for a bank debit'],
    [{ collect: 'name' }, '"collect"'],
    [{ country: 'Germany' }, '"country"'],
    [{ locale: 'de' }, '"locale" cannot change'],
    [{ name: 'x'.repeat(101) }, '"name" may have 100 characters'],
    [{ strings: { texts: { buy: 'Buy' } } }, 'Unknown text "buy"'],
    [{ theme: { colour: 'red' } }, 'Unknown theme option "colour"'],
    [{ theme: { mode: 'night' } }, 'theme.mode "night"'],
    [{ theme: { radius: 99 } }, '"theme.radius"'],
    [{ theme: { accent: 'url(/pixel)' } }, '"theme.accent"'],
    [{ theme: { text: 'var(--ink)' } }, '"theme.text"'],
    [{ theme: { background: 'transparent' } }, '"theme.background"'],
    [{ theme: { fontFamily: 'a;color:red' } }, '"theme.fontFamily"'],
  ];
  let undo = {};
  for (const [index, [changes, cause]] of cases.entries()) {
    await page.evaluate((given) => checkout.update(given), { ...undo, ...ORDER, ...changes });
    await expect
      .poll(async () => (await callsOf(page, 'onError'))[index])
      .toMatchObject({
        name: 'CardframeError',
        code: 'invalid_option',
        message: expect.stringContaining(cause),
      });
    undo = Object.fromEntries(Object.keys(changes).map((name) => [name, undefined]));
  }
  await expect(payButton(page)).toHaveText('Pay €19.99');
  await expect(frameOf(page).locator('#number')).toHaveValue('4242 4242 4242 4242');
});

test('a checkout that cannot start goes away, and says why', async ({ page, openShop }) => {
  await openShop();
  await page.evaluate(() => start({ onSucess() {} }));
  await expect
    .poll(() => callsOf(page, 'onError'))
    .toMatchObject([{ message: expect.stringContaining('"onSucess"') }]);
  await expect(page.locator('dialog')).toHaveCount(0);
  await expect(page.evaluate(() => start({ container: document.querySelector('#none') }))).rejects.toThrow(
    'No container',
  );

  await openShop({ key: 'pk_test_unknown' });
  const uncaught = page.waitForEvent('pageerror');
  await page.evaluate(() => start({ container: '#pay', onError: undefined }));
  expect((await uncaught).message).toContain('unknown or revoked');
  await expect(iframeOf(page)).toHaveCount(0);
});

test.describe('a Swiss shopper', () => {
  test.use({ locale: 'de-CH' });

  test("gets the page's language, with the amount in their own format", async ({ page, openCheckout }) => {
    await openCheckout(
      { ...INLINE, amount: 123_450, currency: 'chf', collect: ['address'] },
      { html: 'lang="de"' },
    );
    await expect(payButton(page)).toHaveText(/^CHF\s1['’]234\.50 bezahlen$/);
    await expect(frameOf(page).getByLabel('Land oder Region')).toHaveValue('CH');
    await expect(iframeOf(page)).toHaveAttribute('title', 'Sichere Zahlung – Fern & Clay');
  });
});

test("the merchant's text stays text, and its options reach the fields", async ({ page, openCheckout }) => {
  const name = '<img src=x> $& {amount}';
  const strings = {
    labels: { cvv: 'CVV' },
    errors: { brand_not_accepted: 'Visa only' },
    texts: { secure: 'Safe with {name}' },
  };
  await openCheckout({
    ...INLINE,
    name,
    description: '</style><b>',
    button: 'Give {amount}',
    brands: ['visa'],
    strings,
  });
  const frame = frameOf(page);
  await expect(frame.getByRole('heading')).toHaveText(name);
  await expect(frame.locator('.description')).toHaveText('</style><b>');
  await expect(frame.locator('.assurance')).toHaveText(`Safe with ${name}`);
  await expect(payButton(page)).toHaveText('Give €19.99');
  await expect(frame.getByLabel('CVV')).toBeVisible();
  await frame.getByLabel('Card number').fill('5555555555554444');
  await expect(frame.locator('#card-notice')).toHaveText('Visa only');
});

test("it follows the shopper's dark mode, until the theme says otherwise", async ({ page, openCheckout }) => {
  await openCheckout();
  const root = frameOf(page).locator('html');
  await expect(root).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(root).toHaveCSS('color-scheme', 'dark');

  await page.evaluate(() =>
    checkout.update({ theme: { background: 'ivory', accent: 'oklch(1 0 0)', radius: 0 } }),
  );
  await expect(root).toHaveCSS('color-scheme', 'light');
  await expect(payButton(page)).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(payButton(page)).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(payButton(page)).toHaveCSS('border-radius', '0px');
});

test('the page downloads the logo, and the frame asks nobody but the service', async ({
  page,
  openCheckout,
  shop,
  service,
}) => {
  const asked = [];
  page.on('request', (request) => request.frame() !== page.mainFrame() && asked.push(request.url()));
  let strayRequests = 0;
  const stray = shop.handle((_, response) => void (strayRequests++, response.end()));
  const logo = shop.serve(LOGO.replace('</svg>', `<image href="${stray}"/></svg>`), SVG);
  await openCheckout({ ...INLINE, logo });
  await expect(frameOf(page).locator('.logo img')).toHaveAttribute('src', /^data:image\/svg\+xml/);
  await fillCard(page);
  await payButton(page).click();
  await expect.poll(() => callsOf(page, 'onSuccess')).toHaveLength(1);
  expect(new Set(asked.filter((url) => url.startsWith('http')).map((url) => new URL(url).origin))).toEqual(
    new Set([service.origin]),
  );
  expect(strayRequests).toBe(0);
});

test('a logo that fails is reported, and the checkout goes on without it', async ({
  page,
  openCheckout,
  shop,
}) => {
  await openCheckout({ ...INLINE, logo: '/missing.png' });
  await expect
    .poll(() => callsOf(page, 'onError'))
    .toMatchObject([{ message: 'Option "logo" does not lead to an image.' }]);
  await page.evaluate((logo) => checkout.update({ logo }), shop.serve(LOGO.padEnd(2 ** 20 + 1), SVG));
  await expect.poll(async () => (await callsOf(page, 'onError'))[1]?.message).toContain('at most 1 MB');
  await expect(payButton(page)).toBeVisible();

  await page.evaluate((logo) => checkout.update({ logo }), `data:image/svg+xml,${encodeURIComponent(LOGO)}`);
  await expect(frameOf(page).locator('.logo img')).toBeVisible();
});
