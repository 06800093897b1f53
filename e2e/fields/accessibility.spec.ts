import { fieldInput, fillCard } from '@cardframe/testing';
import { LANGUAGES, localeFor } from '../../apps/frames/src/locales/index.ts';
import { expect, test } from '../support/fixtures.ts';
import { expectAccessible, expectField, fieldFrame, retype, tokenize } from './support.ts';

const dropDown = { dropDown: true };

for (const [layout, fields] of Object.entries({
  'card fields': { number: { icon: true }, expiry: {}, cvv: { mask: true }, name: {}, postalCode: {} },
  'the one-line field and drop-downs': { card: {}, expiryMonth: dropDown, expiryYear: dropDown },
  'bank fields': { routingNumber: {}, accountNumber: {}, accountNumberConfirmation: {}, iban: {} },
  'a secret': { secret: { mask: true } },
})) {
  test(`axe finds nothing in ${layout}, before or after an error`, async ({ page, openForm }) => {
    test.slow();
    await openForm({ fields });
    await expectAccessible(page);
    await tokenize(page);
    for (const type of Object.keys(fields)) {
      const input = fieldInput(page, type);
      await expect(input).toHaveAttribute('aria-required', 'true');
      await expect(input).toHaveAttribute('aria-invalid', 'true');
      await expect(input).toHaveAccessibleDescription('Fill in this field.');
    }
    await expectAccessible(page);
  });
}

test("the page's language is the default, and is the only one downloaded", async ({ page, openForm }) => {
  const frame = page.waitForResponse(/\/v1\/frames\//);
  await openForm({ fields: ['expiry'], html: 'lang="de-AT"' });
  await expect(fieldInput(page, 'expiry')).toHaveAttribute('placeholder', 'MM / JJ');
  await expect(fieldFrame(page, 'expiry').locator('html')).toHaveAttribute('lang', 'de');
  const html = await (await page.request.get((await frame).url())).text();
  const carried = LANGUAGES.filter((language) => html.includes(localeFor(language).card.errors.expired_card));
  expect(carried).toEqual(['de']);
});

test('every language reaches label, title, placeholder and error, with the value kept', async ({
  page,
  openForm,
}) => {
  expect(LANGUAGES.join(' ')).toBe('en de fr es it nl pt sk ru zh ja th he ar');
  await openForm({ fields: ['expiry'] });
  const input = await retype(page, 'expiry', '0121');
  for (const [locale, language] of [
    ...LANGUAGES.map((one) => [one, one]),
    ['sv-SE', 'en'],
    ['PT_br', 'pt'],
  ]) {
    const { labels, placeholders, errors, title } = localeFor(language).card;
    await page.evaluate((tag) => form.update({ locale: tag }), locale);
    await expectField(page, 'expiry', { error: { message: errors.expired_card } });
    await expect(fieldFrame(page, 'expiry').locator(`[lang="${language}"]`).getByRole('alert')).toHaveText(
      errors.expired_card,
    );
    await expect(input).toHaveAccessibleName(labels.expiry);
    await expect(input).toHaveAttribute('placeholder', placeholders.expiry!);
    await expect(page.locator('iframe')).toHaveAttribute('title', title.replace('{label}', labels.expiry));
  }
  await expect(input).toHaveValue('01 / 21');
});

test('each string can be replaced, and stays text', async ({ page, openForm }) => {
  const strings = {
    title: 'Säkert: {label}',
    labels: { cvv: 'Kod' },
    placeholders: { cvv: '•••' },
    errors: { required: '<img src=x> saknas' },
  };
  await openForm({ fields: ['cvv'], options: { strings } });
  expect((await tokenize(page)).fields.cvv.message).toBe(strings.errors.required);
  await expect(page.locator('iframe')).toHaveAttribute('title', 'Säkert: Kod');
  await expect(fieldFrame(page, 'cvv').getByPlaceholder('•••')).toHaveAccessibleName('Kod');
  await expect(fieldInput(page, 'cvv')).toHaveAccessibleDescription(strings.errors.required);
});

test('on a right-to-left page, digits run left to right from the right edge', async ({ page, openForm }) => {
  await openForm({ fields: ['number', 'expiry', 'postalCode', 'name'], html: 'lang="he" dir="rtl"' });
  await fillCard(page, { number: '4111 2222', postalCode: '123 45', name: 'דנה לוי' });
  await expect(fieldInput(page, 'number')).toHaveValue('4111 2222');
  for (const [type, direction] of Object.entries({
    number: 'ltr',
    expiry: 'ltr',
    postalCode: 'ltr',
    name: 'rtl',
  })) {
    await expect(fieldInput(page, type), type).toHaveCSS('direction', direction);
    await expect(fieldInput(page, type)).toHaveCSS('text-align', 'right');
  }
});

test('under forced colours the focus and an error show without colour', async ({ page, openForm }) => {
  await page.emulateMedia({ forcedColors: 'active', colorScheme: 'dark' });
  await openForm({ options: { style: { base: { color: '#111', outline: 'none' } } } });
  const input = await retype(page, 'number', '0');
  await expect(input).toHaveCSS('color', 'rgb(255, 255, 255)');
  await expect(input).toHaveCSS('outline-style', 'solid');
  await expect(input).toHaveCSS('text-decoration-line', 'underline');
  await expect(fieldInput(page, 'cvv')).toHaveCSS('outline-style', 'none');
});

test('text at 200% grows the field with it', async ({ page, openForm }) => {
  await openForm({ fields: ['number'], head: '' });
  const input = await retype(page, 'number', '4242');
  await page.evaluate(() => (document.documentElement.style.fontSize = '200%'));
  await expect(input).toHaveCSS('font-size', '32px');
  await expect(input).toHaveCSS('height', '48px');
});
