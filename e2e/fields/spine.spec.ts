import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';

test('three fields format what is typed, report it, and trade it for a token', async ({
  page,
  openForm,
  api,
}) => {
  await openForm();
  await fieldInput(page, 'number').click();
  await page.keyboard.type('4242424242424242');
  for (const text of ['1234', '123']) {
    await page.keyboard.press('Tab');
    await expect(fieldInput(page, text === '123' ? 'cvv' : 'expiry')).toBeFocused();
    await page.keyboard.type(text);
  }
  await expect(fieldInput(page, 'number')).toHaveValue('4242 4242 4242 4242');
  await expect(fieldInput(page, 'expiry')).toHaveValue('12 / 34');

  const done = { empty: false, complete: true, focused: false, error: null };
  await expect
    .poll(() => page.evaluate(() => form.state))
    .toEqual({
      complete: true,
      brand: 'visa',
      networks: ['visa'],
      fields: { number: done, expiry: done, cvv: { ...done, focused: true } },
    });
  const names = await page.evaluate(() => [...new Set(events.map(({ name }) => name))].sort());
  expect(names).toEqual(['blur', 'brand', 'change', 'focus', 'ready', 'validity']);

  const token = await page.evaluate(() => form.tokenize());
  expect(token.card).toEqual({
    brand: 'visa',
    networks: ['visa'],
    last4: '4242',
    expMonth: 12,
    expYear: 2034,
  });
  expect(await api('GET', `/v1/tokens/${token.id}`)).toMatchObject({ status: 'active' });
});

test('tokenize() names the fields that are not valid', async ({ page, openForm }) => {
  await openForm();
  await fillCard(page, { number: '4242424242424241', cvv: '' });
  const error = await page.evaluate(() => form.tokenize().catch((failure) => ({ ...failure })));
  expect(error).toMatchObject({ name: 'CardframeError', code: 'invalid_fields', retryable: false });
  expect(error.fields).toEqual({
    number: { code: 'invalid_number', message: 'The card number is not valid.' },
    cvv: { code: 'required', message: 'Fill in this field.' },
  });
  await expect(page.locator('#cvv')).toContainClass('cardframe-invalid');
});

test('the one-line field moves on by itself', async ({ page, openForm }) => {
  await openForm({ fields: ['card'] });
  await fieldInput(page, 'card').click();
  await page.keyboard.type('40000025000010011234123');
  const token = await page.evaluate(() => form.tokenize());
  expect(token.card).toMatchObject({ last4: '1001', expYear: 2034, network: 'visa' });
});
