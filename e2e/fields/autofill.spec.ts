import { fieldInput } from '@cardframe/testing';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures.ts';
import { AMEX, expectState, fieldFrame, sentBody, setByScript, tokenize, VISA, YY } from './support.ts';

const SAVED = { number: AMEX, name: 'Ada Lovelace', expiryMonth: '03', expiryYear: `20${YY}`, cvc: '1234' };

/** Has Chromium itself fill a saved card, from the input of one field. */
async function autofill(page: Page, type: string, card = SAVED) {
  const input = fieldInput(page, type);
  await input.click();
  const frame = (await (await input.elementHandle())!.ownerFrame())!;
  // Frames of one site share a process, but each has a session of its own.
  const devtools = await page.context().newCDPSession(frame);
  const { frameTree } = await devtools.send('Page.getFrameTree');
  const { result } = await devtools.send('Runtime.evaluate', { expression: 'document.activeElement' });
  const { node } = await devtools.send('DOM.describeNode', { objectId: result.objectId });
  // The browser learns of new inputs a moment after they appear.
  await expect(async () => {
    await devtools.send('Autofill.trigger', {
      fieldId: node.backendNodeId,
      frameId: frameTree.frame.id,
      card,
    });
    await expect.poll(() => page.evaluate(() => form.state.complete), { timeout: 3000 }).toBe(true);
  }).toPass({ timeout: 30_000 });
  await devtools.detach();
}

const dropDown = { dropDown: true };
for (const [layout, fields, from] of [
  ['separate fields', ['name', 'number', 'expiry', 'cvv'], 'number'],
  ['month and year, from the name', ['name', 'number', 'expiryMonth', 'expiryYear', 'cvv'], 'name'],
  [
    'drop-downs',
    { number: { maskOnBlur: true }, expiryMonth: dropDown, expiryYear: dropDown, cvv: {}, name: {} },
    'number',
  ],
  ['the one-line field', ['card', 'name'], 'card'],
] as const) {
  test(`the browser's saved card fills ${layout}, and again after clearing`, async ({ page, openForm }) => {
    await openForm({ fields });
    for (const card of [SAVED, { ...SAVED, number: VISA, cvc: '987' }]) {
      await autofill(page, from, card);
      const sent = (await sentBody(page)).card;
      expect(sent).toMatchObject({ number: card.number, expMonth: '03', cvv: card.cvc, name: card.name });
      expect(sent.expYear.slice(-2)).toBe(YY);
      await page.evaluate(() => form.clear());
      await expect
        .poll(() => page.evaluate(() => Object.values(form.state.fields).every(({ empty }) => empty)))
        .toBe(true);
    }
  });
}

test('autofill leaves the focus where the shopper put it', async ({ page, openForm }) => {
  await openForm({});
  await autofill(page, 'number');
  await page.keyboard.press('Backspace');
  await expect(fieldInput(page, 'number')).toHaveValue('3782 822463 1000');
  await expect(fieldInput(page, 'cvv')).toHaveValue(SAVED.cvc);
});

test('the autofill style shows on all that the browser filled, until it is edited', async ({
  page,
  openForm,
}) => {
  const green = 'rgb(0, 100, 0)';
  await openForm({ options: { style: { autofill: { color: green } } } });
  await autofill(page, 'number');
  for (const type of ['number', 'expiry', 'cvv'])
    await expect(fieldInput(page, type), type).toHaveCSS('-webkit-text-fill-color', green);
  await fieldInput(page, 'number').press('Backspace');
  await expect(fieldInput(page, 'number')).toHaveCSS('-webkit-text-fill-color', 'rgb(0, 0, 0)');
});

test('what a browser fills into one frame reaches the siblings, and not the page', async ({
  page,
  openForm,
}) => {
  await page.addInitScript(() => {
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!;
    window.heard = [];
    Object.defineProperty(MessageEvent.prototype, 'data', {
      get() {
        heard.push(get!.call(this));
        return heard.at(-1);
      },
    });
  });
  await openForm({ fields: { number: {}, expiryMonth: dropDown, expiryYear: {}, cvv: {}, name: {} } });
  const fill = async (values: Record<string, string>, ...events: string[]) => {
    for (const [token, value] of Object.entries(values))
      await setByScript(fieldFrame(page, 'name').locator(`[autocomplete="cc-${token}"]`), value, ...events);
  };
  await fill({ name: 'Ada Lovelace', number: AMEX, exp: `3/20${YY}`, csc: '7391' }, 'input', 'change');
  await expectState(page, { complete: true, brand: 'american-express' });
  await expect(fieldInput(page, 'expiryMonth')).toHaveValue('03');
  const heard = await page.evaluate(() => JSON.stringify(heard));
  expect(heard).toContain('american-express');
  expect(heard).not.toMatch(/3782|0005|7391|Lovelace/);

  await fill({ number: VISA, exp: `11/${YY}`, csc: '555' });
  expect((await sentBody(page)).card).toMatchObject({ number: VISA, expMonth: '11', cvv: '555' });
});

test('values that a script sets are read whole, with or without events', async ({ page, openForm }) => {
  await openForm();
  for (const [events, number, expiry, cvv] of [
    [['input'], '4000 0000 0000 0000 006', `03/20${YY}`, '123'],
    [[], AMEX, `20${YY}-03`, '1234'],
    [['change'], '5555-5555-5555-4444', `3/${YY}`, '321'],
    [[], VISA, `0320${YY}`, '999'],
  ] as const) {
    // The code first: the old card's brand must not cut it.
    for (const [type, text] of Object.entries({ cvv, expiry, number }))
      await setByScript(fieldInput(page, type), text, ...events);
    const wanted = { number: number.replace(/\D/g, ''), expMonth: '03', expYear: YY, cvv };
    expect((await sentBody(page)).card).toMatchObject(wanted);
    await expect(fieldInput(page, 'expiry')).toHaveValue(`03 / ${YY}`);
  }

  await setByScript(fieldInput(page, 'number'), AMEX);
  expect((await tokenize(page)).fields).toEqual({ cvv: expect.objectContaining({ code: 'incomplete_cvv' }) });
  await setByScript(fieldInput(page, 'number'), '');
  expect((await tokenize(page)).fields.number.code).toBe('required');
  await expectState(page, { brand: null, fields: { number: { empty: true } } });
});
