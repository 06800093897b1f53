import { fillCard } from '@cardframe/testing';
import { callsOf, expect, frameOf, INLINE, payButton, test } from './support.ts';

test('an ACH debit needs consent, and records the very words that were shown', async ({
  page,
  openCheckout,
  payments,
}) => {
  await openCheckout({ ...INLINE, methods: ['card', 'ach'] });
  const frame = frameOf(page);
  await frame.getByRole('tab', { name: 'Bank account' }).click();
  await frame.getByLabel('Account holder').fill('Wirth Pottery');
  await frame.getByLabel('Routing number').fill('021000021');
  await frame.getByLabel('Account number', { exact: true }).fill('000123450067');
  await frame.getByLabel('Confirm account number').fill('000123450068');
  await expect(frame.locator('#ach-notice')).toHaveText('The account numbers do not match.');
  await frame.getByLabel('Confirm account number').fill('000123450067');
  await frame.getByLabel('Holder type').selectOption('Company');
  await frame.getByLabel('Account type').selectOption('Savings');

  await payButton(page).click();
  await expect(frame.locator('#consent-notice')).toHaveText('Authorize the debit to continue.');
  await expect(frame.getByRole('checkbox')).toBeFocused();
  expect(await callsOf(page, 'onBusy')).toEqual([]);

  const text = 'I authorize Fern & Clay to debit €19.99 from this account, and my bank to pay it.';
  await frame.getByRole('checkbox', { name: text }).check();
  await payButton(page).click();
  await expect(frame.getByRole('heading', { name: 'Your payment is being processed' })).toBeVisible();
  const bankAccount = { scheme: 'ach', last4: '0067', holderType: 'company', accountType: 'savings' };
  expect(payments).toMatchObject([{ status: 'processing', bankAccount, mandate: { text } }]);
});

test("an IBAN goes with the merchant's own consent, and a new amount needs a new tick", async ({
  page,
  openCheckout,
  payments,
}) => {
  const consent = { iban: '{name} (DE98ZZZ09999999999) may take {amount}.' };
  await openCheckout({ ...INLINE, amount: 500, methods: ['iban'], consent });
  const frame = frameOf(page);
  await expect(frame.getByRole('tab')).toHaveCount(0);
  await frame.getByLabel('Account holder').fill('Mona Wirth');
  await frame.getByLabel('IBAN').pressSequentially('de89370400440532013000');
  await expect(frame.getByLabel('IBAN')).toHaveValue('DE89 3704 0044 0532 0130 00');
  await frame.getByRole('checkbox').check();

  await page.evaluate(() => checkout.update({ description: 'A planter' }));
  await expect(frame.getByText('A planter')).toBeVisible();
  await expect(frame.getByRole('checkbox')).toBeChecked();
  await page.evaluate(() => checkout.update({ amount: 1999 }));
  await expect(frame.getByRole('checkbox')).not.toBeChecked();

  await frame.getByRole('checkbox').check();
  await payButton(page).click();
  const mandate = { text: 'Fern & Clay (DE98ZZZ09999999999) may take €19.99.' };
  await expect
    .poll(() => payments)
    .toMatchObject([{ bankAccount: { scheme: 'iban', last4: '3000' }, mandate }]);
});

test('each tab keeps what was typed, and only the chosen one is sent', async ({ page, openCheckout }) => {
  await openCheckout({ ...INLINE, methods: ['card', 'ach', 'iban'] });
  const frame = frameOf(page);
  await fillCard(page);
  await frame.getByRole('tab', { name: 'US bank' }).click();
  await frame.getByLabel('Routing number').fill('0210');
  await frame.getByRole('tab', { name: 'Card' }).click();
  await expect(frame.getByLabel('Card number')).toHaveValue('4242 4242 4242 4242');

  const sent = page.waitForRequest('**/v1/tokens');
  await payButton(page).click();
  expect(Object.keys((await sent).postDataJSON()).sort()).toEqual([
    'browser',
    'card',
    'cvvOptional',
    'pageOrigin',
    'type',
  ]);
});
