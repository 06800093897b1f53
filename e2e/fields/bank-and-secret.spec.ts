import { fieldInput } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import { expectField, expectState, marked, retype, sentBody, tokenize, update } from './support.ts';

test('a US account is checked, confirmed, and keeps its leading zeros', async ({ page, openForm }) => {
  await openForm({ fields: ['routingNumber', 'accountNumber', 'accountNumberConfirmation', 'name'] });
  await expect(fieldInput(page, 'name')).toHaveAccessibleName('Account holder');
  await retype(page, 'name', 'Ada Lovelace');
  await retype(page, 'routingNumber', '011000016');
  await expectField(page, 'routingNumber', { focused: true, error: { code: 'invalid_routing_number' } });
  await retype(page, 'routingNumber', '0110-0001-5');
  await retype(page, 'accountNumber', '000123456789');
  await retype(page, 'accountNumberConfirmation', '000123456789');
  await expectState(page, { complete: true, brand: null });

  await retype(page, 'accountNumber', '00012345678');
  await expectField(page, 'accountNumberConfirmation', { error: { code: 'account_number_mismatch' } });
  await page.keyboard.type('9');
  const types = { holderType: 'company', accountType: 'savings' };
  expect(await sentBody(page, { ...types, consent: 'I agree.' })).toMatchObject({
    bankAccount: {
      routingNumber: '011000015',
      accountNumber: '000123456789',
      name: 'Ada Lovelace',
      ...types,
    },
    consent: { text: 'I agree.' },
  });
});

test('an IBAN is grouped as typed, in any case, and judged by its country', async ({ page, openForm }) => {
  await openForm({ fields: ['iban'] });
  for (const [keys, shown, complete, code] of [
    ['de8937040', 'DE89 3704 0', false],
    ['gb82 west 1234 5698 7654 32', 'GB82 WEST 1234 5698 7654 32', true],
    ['NO9386011117948', 'NO93 8601 1117 948', false, 'invalid_iban'],
    ['NO93860111179479', 'NO93 8601 1117 947', true],
    ['QQ', 'QQ', false, 'invalid_iban'],
  ] as const) {
    await expect(await retype(page, 'iban', keys)).toHaveValue(shown);
    await expectField(page, 'iban', { empty: false, complete, error: code ? { code } : null }, keys);
  }
  const input = fieldInput(page, 'iban');
  await input.fill('IBAN: de89\u00a03704-0044 0532 0130 00 ');
  for (const key of ['Home', 'Delete', 'd']) await page.keyboard.press(key);
  expect(await marked(input)).toBe('D|E89 3704 0044 0532 0130 00');
  expect((await tokenize(page, { name: 'Ada' })).bankAccount).toMatchObject({ country: 'DE', last4: '3000' });
});

test('a secret is judged by its rules, and sent exactly as typed', async ({ page, openForm }) => {
  await openForm({ fields: { secret: { minLength: 6, maxLength: 10, pattern: 'key.*', mask: true } } });
  await expect(fieldInput(page, 'secret')).toHaveAttribute('type', 'password');
  for (const [text, code] of [
    ['key', 'too_short'],
    ['lock-123', 'pattern_mismatch'],
    ['key-1234567', 'too_long'],
  ]) {
    await fieldInput(page, 'secret').fill(text!);
    expect((await tokenize(page)).fields.secret.code).toBe(code);
  }
  await retype(page, 'secret', 'key ４2🔑  ');
  await update(page, 'secret', { mask: false });
  await expect(fieldInput(page, 'secret')).toHaveAttribute('type', 'text');
  expect((await sentBody(page)).secret).toEqual({ value: 'key ４2🔑  ' });
});

test("a secret's rules cannot be changed, by update() or by a page that writes to the port", async ({
  page,
  openForm,
}) => {
  await page.addInitScript(() => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      if (window.rules && message[1] === 'configure') Object.assign(message[2].field, rules);
      postMessage.call(this, message);
    };
  });
  await openForm({ fields: { secret: { minLength: 4 } } });
  const input = await retype(page, 'secret', 'hunter2');
  await expect(update(page, 'secret', { pattern: 'a.*' })).rejects.toThrow(/"pattern"/);

  await page.evaluate(() => (window.rules = { pattern: 'a.*', minLength: 1, maxLength: 2 }));
  await update(page, 'secret', { placeholder: 'Probed' });
  await expect(input).toHaveAttribute('placeholder', 'Probed');
  await page.keyboard.type('!');
  expect((await sentBody(page)).secret.value).toBe('hunter2!');
});

test('a pattern that would hang a regular expression does not, and a bad one is refused', async ({
  page,
  openForm,
}) => {
  await openForm({ fields: { secret: { pattern: '(a+)+(a|aa)*b' } } });
  await fieldInput(page, 'secret').fill(`${'a'.repeat(500)}!`);
  await expectField(page, 'secret', { error: { code: 'pattern_mismatch' } });
  await expect(openForm({ fields: { secret: { pattern: '(a)\\1' } } })).rejects.toThrow(/pattern/);
  await expect(openForm({ fields: { secret: { minLength: 5, maxLength: 4 } } })).rejects.toThrow(/minLength/);
});
