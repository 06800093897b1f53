import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import { AMEX, expectField, expectState, retype, tokenize } from './support.ts';

const TOKENS = '**/v1/tokens';

test('each failure has its own code, and what was typed survives for a retry', async ({
  page,
  context,
  openForm,
}) => {
  await openForm();
  await fillCard(page);
  await context.setOffline(true);
  expect(await tokenize(page)).toMatchObject({ code: 'network_error', retryable: true });
  await context.setOffline(false);

  await page.route(TOKENS, (route) => route.fulfill({ status: 502, body: '<h1>Bad gateway' }), { times: 1 });
  expect(await tokenize(page)).toMatchObject({ code: 'network_error', retryable: true });

  await page.route(TOKENS, () => {}, { times: 1 });
  const stalled = page.waitForRequest(TOKENS);
  await page.evaluate(() => form.update({ timeout: 300 }));
  expect(await tokenize(page)).toMatchObject({ code: 'timeout', retryable: true });
  await stalled;

  await page.evaluate(() => form.update({ timeout: undefined }));
  expect((await tokenize(page)).card.last4).toBe('4242');
});

test('destroying the form settles a running tokenize(), and any later one', async ({ page, openForm }) => {
  await openForm();
  await fillCard(page);
  await page.route(TOKENS, () => {});
  const [sent, result] = [page.waitForRequest(TOKENS), tokenize(page)];
  await sent;
  await page.evaluate(() => form.destroy());
  expect(await result).toMatchObject({ code: 'destroyed', retryable: false });
  expect((await tokenize(page)).code).toBe('destroyed');
});

test('impatient clicking gives one token, which pays once', async ({ page, openForm, api }) => {
  await openForm();
  await fillCard(page);
  const tokens = await page.evaluate(() => Promise.all([form.tokenize(), form.tokenize(), form.tokenize()]));
  const payments = await Promise.all(
    tokens.map(({ id }) => api('POST', '/v1/payments', { amount: 100, currency: 'EUR', token: id })),
  );
  expect(payments.filter(({ status }) => status === 'succeeded')).toHaveLength(1);
});

test('a session that has lapsed or run out is renewed without retyping', async ({
  page,
  openForm,
  api,
  shop,
}) => {
  const create = (limits = {}) => api('POST', '/v1/sessions', { origin: shop.origin, ...limits });
  const renew = ({ id }: { id: string }) => page.evaluate((session) => form.update({ session }), id);
  const brief = await create({ expiresIn: 1 });
  await openForm({ options: { session: brief.id } });
  await fillCard(page);
  await expect.poll(() => Date.now()).toBeGreaterThan(Date.parse(brief.expiresAt));
  expect((await tokenize(page)).code).toBe('session_expired');

  await renew(await create({ attempts: 1 }));
  expect((await tokenize(page)).card.last4).toBe('4242');
  expect((await tokenize(page)).code).toBe('too_many_attempts');
  await renew(await create({ origin: 'http://other.localhost:1' }));
  expect((await tokenize(page)).code).toBe('session_origin_mismatch');
  await renew(await create());
  expect((await tokenize(page)).card.last4).toBe('4242');

  const reported = await page.evaluate(() =>
    events.filter(({ name }) => name === 'error').map(({ payload }) => payload.code),
  );
  expect(reported).toEqual(['session_expired', 'too_many_attempts']);
});

test("a saved card's code is asked for at that card's length", async ({ page, openForm, api }) => {
  await openForm();
  const saved = [];
  for (const number of [AMEX, '5555555555554444']) {
    await fillCard(page, number);
    saved.push((await api('POST', '/v1/payment-methods', { token: (await tokenize(page)).id })).id);
  }

  await openForm({ fields: ['cvv'], options: { paymentMethod: saved[0] } });
  await expectState(page, { brand: 'american-express' });
  await retype(page, 'cvv', '123');
  expect((await tokenize(page)).fields.cvv.code).toBe('incomplete_cvv');
  await page.keyboard.type('45');
  await expect(fieldInput(page, 'cvv')).toHaveValue('1234');
  expect(await tokenize(page)).toMatchObject({
    type: 'cvv',
    paymentMethod: saved[0],
    card: { last4: '0005' },
  });

  await page.evaluate((paymentMethod) => form.update({ paymentMethod }), saved[1]);
  await expectField(page, 'cvv', { error: { code: 'invalid_cvv' } });
  await expect(await retype(page, 'cvv', '1234')).toHaveValue('123');
  expect((await tokenize(page)).paymentMethod).toBe(saved[1]);

  await expect(openForm({ fields: ['cvv'], options: { paymentMethod: 'pm_unknown' } })).rejects.toThrow(
    /cvv field/,
  );
});
