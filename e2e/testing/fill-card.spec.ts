import { fieldInput, fillCard, passChallenge } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';

const YEAR = new Date().getFullYear() + 5;
const tokenize = (page) => page.evaluate(() => form.tokenize());

const FORMS = {
  'every separate field': ['number', 'expiry', 'cvv', 'name', 'postalCode'],
  'a month and a year': ['number', 'expiryMonth', 'expiryYear', 'cvv'],
  'drop-downs': { number: {}, expiryMonth: { dropDown: true }, expiryYear: { dropDown: true }, cvv: {} },
  'the one-line field': ['card'],
};

for (const [name, fields] of Object.entries(FORMS)) {
  test(`fillCard fills ${name}`, async ({ page, openForm }) => {
    await openForm({ fields });
    await fillCard(page, { number: '378282246310005', expiry: `7/${YEAR % 100}` });
    expect((await tokenize(page)).card).toMatchObject({ last4: '0005', expMonth: 7, expYear: YEAR });
  });
}

test('fillCard fills the one form it is given, and will not guess among several', async ({
  page,
  openPage,
}) => {
  await openPage({ body: '<div id="a"></div><div id="b"></div>' });
  await page.evaluate(() => ['#a', '#b'].forEach((id) => cardframe.form().field('number').mount(id)));
  await fillCard(page.locator('#b'));
  await expect(fieldInput(page.locator('#b'), 'number')).toHaveValue('4242 4242 4242 4242');
  await expect(fieldInput(page.locator('#a'), 'number')).toHaveValue('');
  await expect(fillCard(page)).rejects.toThrow('several card forms');
});

test('misuse is named', async ({ page }) => {
  await expect(fillCard(page, { cvc: '123' })).rejects.toThrow('not "cvc"');
  await expect(passChallenge(page, { timeout: 1 })).rejects.toThrow('No 3-D Secure challenge appeared');
});
