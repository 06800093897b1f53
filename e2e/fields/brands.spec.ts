import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import {
  AMEX,
  CO_BADGED,
  expectAccessible,
  expectField,
  expectState,
  fieldFrame,
  retype,
  sentBody,
  tokenize,
  update,
  VISA,
} from './support.ts';

test('the most specific range wins, and no brand is claimed while several remain', async ({
  page,
  openForm,
}) => {
  await openForm({ fields: ['number'] });
  for (const [prefix, ...networks] of [
    ['222100', 'mastercard'],
    ['222099'],
    ['272099', 'mastercard'],
    ['272100'],
    ['509051', 'elo'],
    ['4514'],
    ['451416', 'elo'],
    ['451400', 'visa'],
    ['3'],
    ['37', 'american-express'],
    ['508500', 'rupay'],
    ['588845', 'mada'],
    ['440647', 'visa', 'mada'],
    ['501900', 'dankort'],
    ['457100', 'visa', 'dankort'],
    ['670300', 'bancontact'],
    ['581752', 'cartes-bancaires'],
    ['13', 'uatp'],
  ]) {
    await fieldInput(page, 'number').fill(prefix!);
    await expectState(page, { brand: networks[0] ?? null, networks }, prefix);
  }
});

test('frame and service agree on lengths, Luhn and the security code', async ({ page, openForm }) => {
  await openForm();
  await fillCard(page);
  for (const [number, cvv, brand] of [
    ['4000000000000000006', '123', 'visa'],
    ['5061020000000000003', '123', 'verve'],
    ['4222222222222', '123', 'visa'],
    ['6200000000000006', '123', 'unionpay'],
    ['6759000000000000', '', 'maestro'],
    ['6759000000000000', '123', 'maestro'],
    ['135410014004955', '', 'uatp'],
    ['36227206271667', '123', 'diners-club'],
  ]) {
    await retype(page, 'number', number!);
    await fieldInput(page, 'cvv').fill(cvv!);
    await expectState(page, { brand, complete: true }, number);
    expect((await tokenize(page)).card).toMatchObject({ brand, last4: number!.slice(-4) });
  }
});

test('the code is judged again when the number changes, and sent only if shown', async ({
  page,
  openForm,
}) => {
  await openForm();
  const [number, cvv] = [fieldInput(page, 'number'), fieldFrame(page, 'cvv').locator('#cvv')];
  await fillCard(page, { number: AMEX, cvv: '1234' });
  await number.fill(VISA);
  await expectState(page, { complete: false, fields: { cvv: { error: { code: 'invalid_cvv' } } } });
  await expect(cvv).toHaveValue('1234');

  await number.fill('6703444444444449');
  await expectState(page, { complete: true, fields: { cvv: { policy: 'hidden', error: null } } });
  await expect(cvv).toBeHidden();
  await expect(page.locator('#cvv')).toContainClass('cardframe-hidden');
  expect((await sentBody(page)).card).not.toHaveProperty('cvv');

  await number.fill('6759000000000000');
  await cvv.fill('');
  await expectField(page, 'cvv', { policy: 'optional', complete: true, error: null });
  await expect(cvv).not.toHaveAttribute('aria-required');
  await number.fill(VISA);
  await expectState(page, { complete: false });
  await expect(cvv).toHaveAttribute('aria-required', 'true');
});

test('a brand that the form does not take is an error while typing', async ({ page, openForm }) => {
  await openForm({ fields: ['number'], options: { brands: ['visa', 'mastercard'] } });
  await retype(page, 'number', '37');
  await expectField(page, 'number', { focused: true, error: { code: 'brand_not_accepted' } });
  await page.keyboard.type(AMEX.slice(2));
  expect((await tokenize(page)).fields.number.code).toBe('brand_not_accepted');
  await page.evaluate(() => form.update({ brands: undefined }));
  await expectField(page, 'number', { complete: true, error: null });
});

test('a co-badged card is taken by either network, and the token carries the choice', async ({
  page,
  openForm,
  api,
}) => {
  await openForm({ options: { brands: ['visa'] } });
  const chooser = fieldFrame(page, 'number').getByRole('combobox', { name: 'Card network' });
  await fillCard(page, CO_BADGED);
  for (const network of ['visa', 'cartes-bancaires']) {
    await page.evaluate((only) => form.update({ brands: [only] }), network);
    await expectState(page, { complete: true, networks: ['visa', 'cartes-bancaires'], network });
    await expect(chooser).toHaveCount(0);
    expect((await tokenize(page)).card.network).toBe(network);
  }

  await page.evaluate(() => form.update({ brands: undefined, preferredNetworks: ['cartes-bancaires'] }));
  await expect(chooser).toHaveValue('cartes-bancaires');
  await expect(chooser.getByRole('option')).toHaveText(['Visa', 'Cartes Bancaires']);
  await expectAccessible(page);
  await fieldInput(page, 'number').press('Tab');
  await expect(chooser).toBeFocused();
  await page.keyboard.press('ArrowUp');
  await expectState(page, { network: 'visa' });
  const token = await tokenize(page);
  const payment = await api('POST', '/v1/payments', { amount: 100, currency: 'EUR', token: token.id });
  expect(payment).toMatchObject({ status: 'succeeded', card: { network: 'visa' } });

  // The choice was for that card.
  await fieldInput(page, 'number').fill(VISA);
  await expect(chooser).toHaveCount(0);
  await fieldInput(page, 'number').fill(CO_BADGED);
  await expect(chooser).toHaveValue('cartes-bancaires');
});

test('the icon is there only if asked for, and names the brand', async ({ page, openForm }) => {
  await openForm({ fields: ['number'] });
  const icon = fieldFrame(page, 'number').getByRole('img');
  await retype(page, 'number', '37');
  await expect(icon).toHaveCount(0);
  await update(page, 'number', { icon: true });
  await expect(icon).toHaveAccessibleName('American Express');
  await retype(page, 'number', '5555');
  await expect(icon).toHaveAccessibleName('Mastercard');
});

test("the operator's ranges and BIN disclosure hold for that merchant alone", async ({
  page,
  openForm,
  service,
  shop,
}) => {
  const merchant = await service.cli('merchant', 'create', 'ranges', '--origin', shop.origin);
  await service.cli('merchant', 'ranges', 'add', 'town-card', '990010', '990019', '--merchant', 'ranges');
  await service.cli('merchant', 'set', 'discloseBin=true', '--merchant', 'ranges');
  const number = '9900150000000005';

  await openForm({ key: /pk_test_\w+/.exec(JSON.stringify(merchant))![0] });
  await retype(page, 'number', number.slice(0, 5));
  await expectField(page, 'number', { length: 5 });
  await fillCard(page, number);
  await expectState(page, { brand: 'town-card', fields: { number: { bin: '990015', length: 16 } } });
  expect((await tokenize(page)).card.brand).toBe('town-card');

  await openForm();
  await fillCard(page, number);
  await expectState(page, { brand: null, fields: { number: { error: { code: 'invalid_number' } } } });
  expect(await page.evaluate(() => JSON.stringify(events))).not.toMatch(/"(bin|length)"/);
});
