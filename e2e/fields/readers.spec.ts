import { fieldInput } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import { countEvents, expectField, expectState, fieldFrame, retype, sentBody, VISA, YY } from './support.ts';

const ISSUER_DATA = '1017654321';
const TRACK_1 = `%B${VISA}^LOVELACE/ADA^${YY}03${ISSUER_DATA}?`;
const TRACK_2 = `;${VISA}=${YY}03${ISSUER_DATA}?`;

test('a swipe fills number, expiry and name, drops the rest, and does not submit', async ({
  page,
  openForm,
}) => {
  await openForm({ fields: { number: { autoAdvance: true }, expiry: {}, name: { optional: true } } });
  const number = fieldInput(page, 'number');
  await number.evaluate((input: HTMLInputElement) => {
    window.seen = '';
    addEventListener('keyup', () => (seen += input.value.replaceAll(' ', '')));
  });
  for (const [keys, name] of [
    [`${TRACK_1}\n`, 'ADA LOVELACE'],
    [`${TRACK_2}\n`, undefined],
    [`${TRACK_1}${TRACK_2}\n`, 'ADA LOVELACE'],
    [`${TRACK_1}\n${TRACK_2}\n`, 'ADA LOVELACE'],
    [`%E?${TRACK_2}\n`, undefined],
  ]) {
    await page.evaluate(() => form.clear());
    await expectState(page, { complete: false });
    await retype(page, 'number', keys!);
    await expectState(page, { complete: true }, keys);
    expect((await sentBody(page)).card).toEqual({
      number: VISA,
      expMonth: '03',
      expYear: YY,
      name,
      network: 'visa',
    });
  }
  expect(await number.evaluate(() => seen)).not.toContain('7654');
  expect(await countEvents(page, 'submit')).toBe(0);
  await page.keyboard.press('Enter');
  await expect.poll(() => countEvents(page, 'submit')).toBe(1);
});

test('the one-line field takes a track, typed or all at once', async ({ page, openForm }) => {
  await openForm({ fields: ['card'] });
  for (const send of ['type', 'insertText'] as const) {
    await page.evaluate(() => form.clear());
    await expectField(page, 'card', { empty: true });
    await fieldInput(page, 'card').focus();
    await page.keyboard[send](TRACK_1);
    await page.keyboard.press('Enter');
    await expect(fieldInput(page, 'card')).toHaveValue('4242 4242 4242 4242');
    await expect(fieldFrame(page, 'card').getByLabel('Expiry date')).toHaveValue(`03 / ${YY}`);
    await expect(fieldFrame(page, 'card').getByLabel('Security code')).toHaveValue('');
  }
  expect(await countEvents(page, 'submit')).toBe(0);
});

test("a failed read says so, and a person's stray mark costs no digit", async ({ page, openForm }) => {
  await openForm({ fields: ['number'] });
  await expect(await retype(page, 'number', `;${VISA}=?\n`)).toHaveValue('');
  await expectField(page, 'number', { error: { code: 'swipe_failed' } });
  for (const keys of ['4242;4242', '4242%4242', '4242!@#$%^&*()4242'])
    await expect(await retype(page, 'number', keys), keys).toHaveValue('4242 4242');
  await expectField(page, 'number', { error: null });
});

test('a swipe-only field takes no typing and no pasted number', async ({ page, openForm }) => {
  await openForm({ fields: { number: { swipeOnly: true }, expiry: {} } });
  const number = await retype(page, 'number', '4111');
  await page.keyboard.insertText('4111111111111111');
  await expect(number).toHaveValue('');
  await expect(number).toHaveAttribute('placeholder', 'Swipe your card');
  await page.keyboard.type(`${TRACK_2}\n`);
  await page.keyboard.press('Backspace');
  expect((await sentBody(page)).card).toMatchObject({ number: VISA, expMonth: '03' });
});
