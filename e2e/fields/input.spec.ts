import { fieldInput } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import { AMEX, countEvents, expectField, expectState, marked, retype, VISA, YY } from './support.ts';

test('a soft keyboard, which sends no key codes, loses and moves no digit', async ({ page, openForm }) => {
  await openForm();
  // What Android sends: the text is changed, then comes an input event, with or without a type.
  const play = (type: string, keys: string, typed: boolean) =>
    fieldInput(page, type).evaluate(
      (input: HTMLInputElement, given) => {
        input.focus();
        input.select();
        for (const key of `⌫${given.keys}`) {
          let [start, end] = [input.selectionStart!, input.selectionEnd!];
          if (key === '←') {
            input.setSelectionRange(start - 1, start - 1);
            continue;
          }
          if (key === '⌫' && start === end) start = Math.max(start - 1, 0);
          input.setRangeText(key === '⌫' ? '' : key, start, end, 'end');
          const inputType = key === '⌫' ? 'deleteContentBackward' : 'insertText';
          input.dispatchEvent(new InputEvent('input', given.typed ? { inputType } : {}));
        }
      },
      { keys, typed },
    );
  for (const typed of [true, false]) {
    for (const [type, keys, wanted] of [
      ['number', VISA, '4242 4242 4242 4242|'],
      ['number', '42425⌫', '4242|'],
      ['number', '42425⌫⌫⌫⌫⌫', '|'],
      ['number', '41112222←←←←⌫', '411|2 222'],
      ['number', '41112222←←←←←9', '4111 9|222 2'],
      ['number', AMEX, '3782 822463 10005|'],
      ['expiry', '1230', '12 / 30|'],
      ['expiry', '12⌫', '1|'],
      ['expiry', '1230⌫⌫⌫⌫', '|'],
      ['cvv', '12a3⌫4', '124|'],
    ]) {
      await play(type, keys, typed);
      expect.soft(await marked(fieldInput(page, type)), keys).toBe(wanted);
    }
  }
});

test('an input method is left alone until it commits', async ({ page, context, openForm }) => {
  await openForm({ fields: ['number', 'expiry', 'cvv', 'name'] });
  const devtools = await context.newCDPSession(page);
  const compose = (text: string) =>
    devtools.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });

  for (const [type, text, wanted] of [
    ['number', '４２４２４２', '4242 42|'],
    ['number', '４２４２ー４２４２　４２', '4242 4242 42|'],
    ['expiry', '１２／３０', '12 / 30|'],
    ['cvv', '１２３', '123|'],
    ['name', 'やまだ', 'やまだ|'],
  ]) {
    const input = await retype(page, type, '');
    for (let length = 1; length <= text.length; length++) await compose(text.slice(0, length));
    await expect(input).toHaveValue(text);
    await devtools.send('Input.insertText', { text });
    await expect.poll(() => marked(input)).toBe(wanted);
  }

  const number = await retype(page, 'number', '41112222');
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await compose('９９');
  // Neither new options nor the Enter that picks a candidate disturb it.
  await page.evaluate(() => fields.number.update({ placeholder: 'Number' }));
  await expect(number).toHaveAttribute('placeholder', 'Number');
  await devtools.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    windowsVirtualKeyCode: 229,
  });
  await expect(number).toHaveValue('4９９111 2222');
  await devtools.send('Input.insertText', { text: '９９' });
  await expect.poll(() => marked(number)).toBe('499|1 1122 22');
  expect(await countEvents(page, 'submit')).toBe(0);

  // Clearing ends a composition, with no event to say so.
  await compose('１');
  await page.evaluate(() => form.clear());
  await expect(number).toHaveValue('');
  await page.keyboard.type('42424');
  await expect(number).toHaveValue('4242 4');

  await compose('２４');
  await fieldInput(page, 'cvv').click();
  await expect(number).toHaveValue('4242 424');
});

test('digits of any script count, and nothing else does', async ({ page, openForm }) => {
  await openForm();
  for (const keys of ['٤٢٤٢٤٢', '۴۲۴۲۴۲', '४२४२४२', '๔๒๔๒๔๒', '৪২৪২৪২', '𝟜𝟚𝟜𝟚𝟜𝟚', '4a2 -4.2/é42'])
    await expect(await retype(page, 'number', keys), keys).toHaveValue('4242 42');
  await expect(await retype(page, 'expiry', '٤٣٠')).toHaveValue('04 / 30');
  await expect(await retype(page, 'cvv', '१२३')).toHaveValue('123');
});

test('a paste is cleaned first and judged afterwards', async ({ page, openForm }) => {
  await openForm({
    body: '<textarea></textarea><div id=number></div><div id=expiry></div><div id=cvv></div>',
  });
  async function paste(type: string, text: string) {
    await page.locator('textarea').fill(text);
    await page.keyboard.press('Control+a');
    await page.keyboard.press('Control+c');
    await fieldInput(page, type).selectText();
    await fieldInput(page, type).press('Control+v');
    return fieldInput(page, type);
  }

  for (const [text, wanted, brand] of [
    [' 4242-4242-4242-4242\n', '4242 4242 4242 4242', 'visa'],
    ['3782\u00a0822463\u202f10005', '3782 822463 10005', 'american-express'],
    ['\u202a5555\u200b5555\u20115555\u00ad4444\u202c', '5555 5555 5555 4444', 'mastercard'],
    ['Card no.: 4000 – 0000 – 0000 – 0000 – 006;', '4000 0000 0000 0000 006', 'visa'],
    ['\ufeff5555\r\n5555\t5555.4444', '5555 5555 5555 4444', 'mastercard'],
  ]) {
    await expect(await paste('number', text)).toHaveValue(wanted);
    await expectState(page, { brand, fields: { number: { complete: true, error: null } } });
  }
  await expect(await paste('number', `${AMEX}99`)).toHaveValue('3782 822463 1000599');
  await expectField(page, 'number', { error: { code: 'invalid_number' } });

  for (const text of [`3/${YY}`, `03/20${YY}`, `20${YY}-03`, `03${YY}`, `March 20${YY}`, `\u200e03.${YY} `])
    await expect(await paste('expiry', text), text).toHaveValue(`03 / ${YY}`);
  await expect(await paste('cvv', ' 123\n')).toHaveValue('123');
});

test('an expiry is taken as people type it', async ({ page, openForm }) => {
  await openForm({ fields: ['expiry'] });
  for (const [keys, shown, complete, code] of [
    ['4', '04 / ', false],
    ['1/', '01 / ', false],
    ['1', '1', false],
    ['123', '12 / 3', false],
    [`4/${YY}`, `04 / ${YY}`, true],
    ['00', '00 / ', false, 'invalid_expiry'],
    [`12 / 20${YY}`, `12 / ${YY}`, true],
    ['1220', '12 / 20', false],
    [`1-${YY}`, `01 / ${YY}`, true],
    ['0121', '01 / 21', false, 'expired_card'],
  ] as const) {
    await expect(await retype(page, 'expiry', keys), keys).toHaveValue(shown);
    await expectField(page, 'expiry', { empty: false, complete, error: code ? { code } : null }, keys);
  }
});

for (const timezoneId of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });
    test('a card is good until its month has ended everywhere', async ({ page, openForm }) => {
      await page.clock.setFixedTime('2031-03-31T23:59:00-11:00');
      await openForm({ fields: ['expiry'] });
      await retype(page, 'expiry', '0331');
      await expectField(page, 'expiry', { complete: true });
      await page.clock.setFixedTime('2031-04-01T12:00:00Z');
      await retype(page, 'expiry', '0331');
      await expectField(page, 'expiry', { error: { code: 'expired_card' } });
    });
  });
}

test('an error waits for blur unless the value cannot become valid', async ({ page, openForm }) => {
  await openForm();
  await fieldInput(page, 'cvv').click();
  await retype(page, 'number', VISA.slice(0, 15));
  await expectState(page, { brand: 'visa' });
  const shown = () =>
    events.flatMap(({ payload }) => Object.values(payload.fields ?? {})).some((one) => one.error);
  expect(await page.evaluate(shown)).toBe(false);

  await page.keyboard.press('Tab');
  await expectField(page, 'number', { error: { code: 'incomplete_number' } });
  await retype(page, 'number', '42');
  await expectField(page, 'number', { error: null });

  for (const keys of ['0', '5555555555554445']) {
    await retype(page, 'number', keys);
    await expectField(page, 'number', { focused: true, error: { code: 'invalid_number' } }, keys);
  }
});
