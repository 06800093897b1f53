import { fieldInput, fillCard } from '@cardframe/testing';
import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures.ts';
import { container, countEvents, expectField, retype, update } from './support.ts';

const FIELDS = ['number', 'expiry', 'cvv'].map(container).join('');

async function walk(page: Page, key: string, stops: string[]) {
  for (const stop of stops) {
    await page.keyboard.press(key);
    if (stop.startsWith('#')) await expect(page.locator(stop)).toBeFocused();
    else await expectField(page, stop, { focused: true }, `${key} to ${stop}`);
  }
}

test('Tab takes one press for each stop, both ways', async ({ page, openForm }) => {
  await openForm({ body: `<input id="first">${FIELDS}<button id="pay">Pay</button>` });
  await page.locator('#first').focus();
  await walk(page, 'Tab', ['number', 'expiry', 'cvv', '#pay']);
  await walk(page, 'Shift+Tab', ['cvv', 'expiry', 'number', '#first']);

  // Neither a disabled field nor a hidden code is a stop.
  await update(page, 'expiry', { disabled: true });
  await retype(page, 'number', '670344');
  await expectField(page, 'cvv', { policy: 'hidden' });
  await walk(page, 'Tab', ['#pay']);
  await walk(page, 'Shift+Tab', ['number', '#first']);
});

test("a label, or the container's padding, puts the caret in the input", async ({ page, openForm }) => {
  await openForm({
    body: `<label for="number"><b>Number</b></label>${container('number')}
      <label><span>Expiry</span>${container('expiry')}</label>${container('cvv')}`,
  });
  for (const [type, target] of Object.entries({ number: 'b', expiry: 'span', cvv: '#cvv' })) {
    await page.locator(target).click({ position: { x: 3, y: 3 } });
    await expect(page.locator(`#${type}`)).toContainClass('cardframe-focused');
    await page.keyboard.type('1');
    await expect(fieldInput(page, type)).toHaveValue('1');
  }
});

test('Enter submits the form once, and Escape closes its dialog', async ({ page, openForm }) => {
  await openForm({ body: `<dialog><form>${FIELDS}<button name="pay">Pay</button></form></dialog>` });
  await page.evaluate(() => {
    window.submitters = [];
    document.forms[0].onsubmit = (event) => {
      event.preventDefault();
      submitters.push(event.submitter?.name);
    };
    document.querySelector('dialog').showModal();
  });
  await fillCard(page);
  // Held down, the key repeats.
  await page.keyboard.down('Enter');
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await expect.poll(() => countEvents(page, 'submit')).toBe(1);

  // As with a native input, a disabled button stops it, and the dialog may object.
  await page.evaluate(() => {
    document.querySelector('button').disabled = true;
    document
      .querySelector('dialog')
      .addEventListener('cancel', (event) => event.preventDefault(), { once: true });
  });
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect.poll(() => countEvents(page, 'escape')).toBe(1);
  await expect(page.locator('dialog')).toBeVisible();
  expect(await page.evaluate(() => submitters)).toEqual(['pay']);
  expect(await countEvents(page, 'submit')).toBe(2);

  await page.keyboard.press('Escape');
  await expect(page.locator('dialog')).toBeHidden();
});
