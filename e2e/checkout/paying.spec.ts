import { fillCard, passChallenge, testCards } from '@cardframe/testing';
import { callsOf, expect, frameOf, INLINE, ORDER, payButton, test } from './support.ts';

const alertOf = (page) => frameOf(page).getByRole('alert');

test('an inline checkout takes a payment, and tells the page no more than the token', async ({
  page,
  openCheckout,
  payments,
}) => {
  await openCheckout({ ...INLINE, collect: ['name', 'address'], country: 'de' });
  const frame = frameOf(page);
  await expect(frame.getByRole('heading', { name: 'Fern & Clay' })).toBeVisible();
  await fillCard(page, { name: 'Mona Wirth', postalCode: '10115' });
  await frame.getByLabel('Street address').fill('  Lindenweg   5 ');
  await frame.getByLabel('City').fill('Berlin');
  await frame.getByRole('button', { name: 'Pay €19.99' }).click();

  await expect(frame.getByRole('heading', { name: 'Payment complete' })).toBeVisible();
  await expect(frame.locator('#number')).toHaveValue('');
  expect(payments).toMatchObject([{ status: 'succeeded', card: { last4: '4242' } }]);
  expect(payments[0].billing).toEqual({
    address: { line1: 'Lindenweg 5', city: 'Berlin', postalCode: '10115', country: 'DE' },
  });
  await expect.poll(() => callsOf(page, 'onSuccess')).toEqual(await callsOf(page, 'onToken'));
  expect(await callsOf(page, 'onBusy')).toEqual([true, false]);
  expect(JSON.stringify(await page.evaluate(() => calls))).not.toMatch(/Lindenweg|Mona Wirth|4242 ?4242/);
});

test('an address asks for what its country needs, and takes no card number', async ({
  page,
  openCheckout,
}) => {
  await openCheckout({ ...INLINE, collect: ['address'] });
  const frame = frameOf(page);
  await fillCard(page, { postalCode: '' });
  await frame.getByLabel('Street address').fill('4242 4242 4242 4242');
  await frame.getByLabel('City').fill('Kowloon');
  await payButton(page).click();
  await expect(frame.locator('#address-notice')).toHaveText('The address is not valid.');
  const wrong = () => frame.locator('[aria-invalid=true]').evaluateAll((all) => all.map(({ id }) => id));
  expect(await wrong()).toEqual(['line1', 'postalCode', 'state']);

  await frame.getByLabel('Country or region').selectOption('Hong Kong');
  expect(await wrong()).toEqual(['line1']);
});

test('a decline keeps what was typed, and the next try pays', async ({ page, openCheckout, payments }) => {
  await openCheckout();
  await fillCard(page, testCards.insufficientFunds);
  await payButton(page).click();
  await expect(alertOf(page)).toHaveText('There are not enough funds.');
  await expect(payButton(page)).toHaveText('Try again');
  await expect(frameOf(page).locator('#cvv')).toHaveValue('123');
  expect(await callsOf(page, 'onSuccess')).toEqual([]);

  await frameOf(page).locator('#number').fill(testCards.approved);
  await expect(alertOf(page)).toBeEmpty();
  await expect(payButton(page)).toHaveText('Pay €19.99');
  await page.keyboard.press('Enter');
  await expect.poll(() => payments.map(({ status }) => status)).toEqual(['failed', 'succeeded']);
});

test('while it is busy, nothing starts a second payment or closes it', async ({ page, openCheckout }) => {
  await openCheckout(ORDER);
  await page.evaluate(() => void (window.pay = () => new Promise((resolve) => (window.finish = resolve))));
  await fillCard(page);
  await payButton(page).dblclick();
  await expect(payButton(page)).toHaveText('Processing…');
  await expect.poll(() => callsOf(page, 'onToken')).toHaveLength(1);
  await page.mouse.click(5, 5);
  for (const key of ['Enter', 'Escape', 'Escape']) await page.keyboard.press(key);
  await page.evaluate(() => checkout.submit());
  await frameOf(page).getByRole('button', { name: 'Close' }).click({ force: true });

  await page.evaluate(() => finish({ status: 'authorized', failure: null }));
  await expect.poll(() => callsOf(page, 'onClose')).toHaveLength(1);
  expect(await callsOf(page, 'onSuccess')).toHaveLength(1);
  expect(await callsOf(page, 'onBusy')).toEqual([true, false]);
  await expect(page.locator('dialog')).toHaveCount(0);
});

test('only a status that says so counts as paid', async ({ page, openCheckout }) => {
  await openCheckout();
  await fillCard(page);
  const general = 'The payment was not completed.';
  const cases = [
    [`({ status: 'cancelled' })`, general],
    [`({ status: 'requires_action' })`, general],
    [`({ error: { code: 'amount_mismatch' } })`, general],
    [`({ status: 'failed', failure: { code: 'sold_out', message: '<b>Sold</b> out' } })`, '<b>Sold</b> out'],
    [`false`, general],
    [`new Response()`, general],
    [`Promise.reject(new Error('Our database is down'))`, general],
    [`Promise.reject()`, general],
  ];
  for (const [index, [result, shown]] of cases.entries()) {
    await page.evaluate(`window.pay = () => ${result}; checkout.submit()`);
    await expect.poll(() => callsOf(page, 'onBusy')).toHaveLength(2 * (index + 1));
    await expect(alertOf(page), result).toHaveText(shown);
  }
  expect(await callsOf(page, 'onSuccess')).toEqual([]);
  const errors = await callsOf(page, 'onError');
  expect(errors.map(({ code }) => code)).toEqual(Array(4).fill('callback_failed'));
  expect(errors[2].message).toContain('Our database is down');

  await page.evaluate('window.pay = () => {}; checkout.submit()');
  await expect(frameOf(page).getByRole('heading', { name: 'Details received' })).toBeVisible();
});

test('a challenge opens over the dialog', async ({ page, openCheckout, payments, api }) => {
  await openCheckout(ORDER);
  await fillCard(page, testCards.challenge);
  await payButton(page).click();
  await passChallenge(page);
  await expect.poll(() => callsOf(page, 'onClose')).toHaveLength(1);
  expect(await callsOf(page, 'onSuccess')).toHaveLength(1);
  expect(await api('GET', `/v1/payments/${payments[0].id}`)).toMatchObject({ status: 'succeeded' });
  await expect(page.locator('html')).toHaveCSS('overflow', 'visible');
});

test("the page's own button submits it, and shows what is missing", async ({
  page,
  openCheckout,
  payments,
}) => {
  await openCheckout({ ...INLINE, button: false });
  await page.evaluate(() => void (buy.onclick = checkout.submit));
  await expect(frameOf(page).getByRole('button')).toHaveCount(0);
  await fillCard(page, { cvv: '' });
  await page.locator('#buy').click();
  await expect(frameOf(page).locator('#card-notice')).toHaveText('Fill in the marked fields.');
  await expect(frameOf(page).locator('#cvv')).toBeFocused();
  await page.keyboard.type('123');
  await page.locator('#buy').click();
  await expect.poll(() => payments).toMatchObject([{ status: 'succeeded' }]);
});

test('offline, and with a service that does not answer, it offers another try', async ({
  page,
  context,
  openCheckout,
  payments,
}) => {
  await openCheckout();
  await fillCard(page);
  await context.route('**/v1/tokens', (route) => route.abort(), { times: 1 });
  await payButton(page).click();
  await expect(alertOf(page)).toHaveText('No connection. Try again.');

  await context.route('**/v1/tokens', () => {}, { times: 1 });
  await page.evaluate(() => (checkout.update({ timeout: 500 }), checkout.submit()));
  await expect
    .poll(() => callsOf(page, 'onError'))
    .toMatchObject([
      { code: 'network_error', retryable: true },
      { code: 'timeout', retryable: true },
    ]);

  await page.evaluate(() => checkout.update({ timeout: undefined }));
  await payButton(page).click();
  await expect.poll(() => payments).toMatchObject([{ status: 'succeeded' }]);
});

test('a session limits the tries, and is renewed without typing again', async ({
  page,
  openCheckout,
  api,
  shop,
  payments,
}) => {
  const session = async (more) => (await api('POST', '/v1/sessions', { origin: shop.origin, ...more })).id;
  await openCheckout({ ...INLINE, session: await session({ attempts: 1, amount: 500, currency: 'EUR' }) });
  await fillCard(page);
  await payButton(page).click();
  await expect(payButton(page)).toHaveText('Try again');
  expect(payments).toMatchObject([{ error: { code: 'amount_mismatch' } }]);
  await payButton(page).click();
  await expect(alertOf(page)).toHaveText('Too many attempts. Try again later.');
  await expect.poll(() => callsOf(page, 'onError')).toMatchObject([{ code: 'too_many_attempts' }]);

  await page.evaluate(
    (id) => checkout.update({ session: id }),
    await session({ amount: 1999, currency: 'EUR' }),
  );
  await payButton(page).click();
  await expect.poll(() => payments[1]).toMatchObject({ status: 'succeeded' });
});
