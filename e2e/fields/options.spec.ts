import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import {
  AMEX,
  expectField,
  expectState,
  fieldFrame,
  marked,
  retype,
  sentBody,
  tokenize,
  update,
  VISA,
  YY,
} from './support.ts';

test('each option changes by update(), and what was typed stays', async ({ page, openForm }) => {
  await openForm();
  await fillCard(page);
  const [number, cvv] = [fieldInput(page, 'number'), fieldInput(page, 'cvv')];

  await update(page, 'number', {
    placeholder: '<b>0000',
    label: 'Your $& card',
    separator: '-',
    autocomplete: false,
  });
  await expect(number).toHaveValue('4242-4242-4242-4242');
  await expect(number).toHaveAttribute('placeholder', '<b>0000');
  await expect(number).toHaveAttribute('autocomplete', 'off');
  await expect(number).toHaveAccessibleName('Your $& card');
  await expect(page.locator('#number iframe')).toHaveAttribute('title', 'Your $& card, secure field');
  await update(page, 'number', { separator: '', label: undefined, autocomplete: undefined });
  await expect(number).toHaveValue(VISA);
  await expect(number).toHaveAccessibleName('Card number');
  await expect(number).toHaveAttribute('autocomplete', 'cc-number');

  await update(page, 'cvv', { mask: true });
  await expect(cvv).toHaveCSS('-webkit-text-security', 'disc');

  // As a page does while it submits: the field has the focus.
  await update(page, 'cvv', { disabled: true });
  await expect(cvv).toBeDisabled();
  await expectField(page, 'cvv', { focused: false });
  await expect(page.locator('#cvv')).toHaveClass('field cardframe-complete cardframe-disabled');
  expect((await sentBody(page)).card).toMatchObject({ number: VISA, cvv: '123' });
  await update(page, 'cvv', { disabled: false, autofocus: true });
  await expect(cvv).toBeFocused();

  await number.press('Home');
  await number.press('ArrowRight');
  await update(page, 'number', { separator: ' ' });
  await expect.poll(() => marked(number)).toBe('4|242 4242 4242 4242');
});

test('mask on blur hides the value, which is still what is sent and edited', async ({ page, openForm }) => {
  await openForm({ fields: { number: { maskOnBlur: true }, expiry: {}, cvv: { maskOnBlur: true } } });
  await fillCard(page);
  await fieldInput(page, 'expiry').click();
  await expect(fieldInput(page, 'number')).toHaveValue('****4242');
  await expect(fieldInput(page, 'cvv')).toHaveValue('****');
  expect((await sentBody(page)).card).toMatchObject({ number: VISA, cvv: '123' });
  await page.keyboard.press('Shift+Tab');
  await expect.poll(() => marked(fieldInput(page, 'number'))).toBe('[4242 4242 4242 4242]');
  await fieldInput(page, 'cvv').click();
  await page.keyboard.press('Backspace');
  await expect(fieldInput(page, 'cvv')).toHaveValue('12');
});

test('autofocus and auto-advance follow the page, and pass what cannot be typed in', async ({
  page,
  openForm,
}) => {
  const autoAdvance = true;
  await openForm({
    fields: {
      number: { autofocus: true, autoAdvance },
      name: { disabled: true },
      expiry: { autoAdvance },
      cvv: {},
    },
  });
  await expectField(page, 'number', { focused: true });
  // Valid at 16 digits, but Verve's often have 19.
  await page.keyboard.type('5061020000000003');
  await expectField(page, 'number', { complete: true, focused: true });
  await retype(page, 'number', AMEX);
  await expectField(page, 'expiry', { focused: true });
  await page.keyboard.type(`1220${YY}`);
  await expectField(page, 'cvv', { focused: true });
  await expect(fieldInput(page, 'expiry')).toHaveValue(`12 / ${YY}`);

  await page.evaluate(() => fields.cvv.blur());
  await expectField(page, 'cvv', { focused: false });
  await page.keyboard.type('1');
  await expect(fieldInput(page, 'cvv')).toHaveValue('');
});

test('name and postal code are tidied, judged, and may be optional', async ({ page, openForm }) => {
  await openForm({ fields: ['number', 'name', 'postalCode'] });
  await fillCard(page, { name: VISA, postalCode: '1' });
  expect((await tokenize(page)).fields).toMatchObject({
    name: { code: 'invalid_name' },
    postalCode: { code: 'invalid_postal_code' },
  });
  await retype(page, 'name', "  Zoë  O'Brien-李 ");
  await retype(page, 'postalCode', '〒１００－０００１');
  expect((await sentBody(page)).card).toMatchObject({ name: "Zoë O'Brien-李", postalCode: '100-0001' });

  await fillCard(page, { name: '', postalCode: '' });
  await expectState(page, { complete: false });
  for (const type of ['name', 'postalCode']) await update(page, type, { optional: true });
  await expectState(page, { complete: true });
  expect((await sentBody(page, { name: 'From the page' })).card.name).toBe('From the page');
});

test('the number alone tokenizes, for payouts', async ({ page, openForm }) => {
  await openForm({ fields: ['number'] });
  await fillCard(page);
  expect((await tokenize(page)).card).toEqual({ brand: 'visa', networks: ['visa'], last4: '4242' });
});

test('month and year are judged together, as text or as drop-downs', async ({ page, openForm }) => {
  await page.clock.setFixedTime(`20${YY}-06-15`);
  await openForm({ fields: ['number', 'expiryMonth', 'expiryYear'], options: { locale: 'de' } });
  const [month, year] = [fieldInput(page, 'expiryMonth'), fieldInput(page, 'expiryYear')];
  await fillCard(page, { expiry: `5/${YY}` });
  await expect(month).toHaveValue('05');
  await expectField(page, 'expiryYear', { error: { code: 'expired_card' } });

  for (const type of ['expiryMonth', 'expiryYear']) await update(page, type, { dropDown: true });
  await expect(year).toHaveValue(`20${YY}`);
  await expect(month).toHaveRole('combobox');
  await expect(month).toHaveValue('05');
  await month.selectOption({ label: '10 – Oktober' });
  await expectState(page, { complete: true });
  expect((await tokenize(page)).card).toMatchObject({ expMonth: 10, expYear: Number(`20${YY}`) });

  await update(page, 'expiryMonth', { dropDown: false });
  await expect(month).toHaveRole('textbox');
  await expect(month).toHaveValue('10');
  await page.evaluate(() => form.clear());
  await expect(year).toHaveValue('');
});

test('the one-line field acts as one, and fits a phone', async ({ page, openForm }) => {
  await page.setViewportSize({ width: 320, height: 480 });
  await openForm({ fields: ['card'], options: { style: { base: { fontSize: '18px' } } } });
  const part = (name: string) => fieldFrame(page, 'card').getByRole('textbox', { name });
  await retype(page, 'card', `${AMEX}12${YY}1234`);
  await expectState(page, { complete: true, brand: 'american-express' });
  for (const name of ['Expiry date', 'Security code'])
    expect(await part(name).evaluate((input) => input.scrollWidth - input.clientWidth), name).toBe(0);
  // Where the number does not fit, its end is what shows.
  expect(
    await part('Card number').evaluate((input) => input.scrollWidth - input.clientWidth - input.scrollLeft),
  ).toBeLessThan(2);

  for (let count = 0; count < 6; count++) await page.keyboard.press('Backspace');
  await expect(part('Expiry date')).toHaveValue(`12 / ${YY[0]}`);
  await expectField(page, 'card', { focused: true, complete: false, error: null });
  expect(
    await page.evaluate(() => events.map(({ name }) => name).filter((name) => /focus|blur/.test(name))),
  ).toEqual(['focus']);
  expect((await tokenize(page)).fields).toEqual({
    card: expect.objectContaining({ code: 'incomplete_expiry' }),
  });
});
