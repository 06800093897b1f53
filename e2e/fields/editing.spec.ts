import { fieldInput } from '@cardframe/testing';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from '../support/fixtures.ts';
import { AMEX, container, marked, VISA } from './support.ts';

const UNDO = 'Control+z';
const REDO = 'Control+Shift+z';

/** Digits are typed, `[from, to]` selects by counts of digits, and anything else is a key. */
type Step = string | [from: number, to?: number];

async function play(page: Page, input: Locator, steps: Step[]): Promise<string> {
  await input.focus();
  for (const step of steps) {
    if (typeof step === 'string') await page.keyboard[/^[\d/]+$/.test(step) ? 'type' : 'press'](step);
    else {
      await input.evaluate((element: HTMLInputElement, [from, to = from]) => {
        const after = (count: number) => new RegExp(`(\\D*\\d){${count}}`).exec(element.value)![0].length;
        element.setSelectionRange(after(from), after(to));
      }, step);
    }
  }
  return marked(input);
}

test('editing, selection and undo match a native input', async ({ page, openForm }) => {
  await openForm({ fields: ['number'], body: `<p></p>${container('number')}` });
  const hosted = fieldInput(page, 'number');
  const scripts: Step[][] = [
    [AMEX, [6], 'Backspace', '2'],
    [VISA, [4], 'Delete'],
    [VISA, [4], 'Backspace', '9'],
    [VISA, [2, 10], 'Backspace'],
    [VISA, [2, 10], '7'],
    [VISA, [5, 6], '7'],
    [VISA, 'Home', 'Delete', 'Delete', 'End', 'Backspace'],
    [VISA, 'Control+a', '5'],
    [VISA, [4, 8], 'Control+x', 'End', 'Control+v'],
    ['4111', UNDO],
    ['41112', UNDO, REDO],
    ['41112', UNDO, '5', REDO],
    [VISA, [6], 'Backspace', UNDO],
    [VISA, [6], 'Delete', 'Delete', UNDO],
    [VISA, 'Backspace', 'Backspace', UNDO],
    [VISA, 'Control+a', 'Backspace', UNDO],
    [VISA, 'Control+a', '55', UNDO],
    [VISA, [2, 10], 'Control+x', UNDO, 'Control+y'],
    ['411122', [2], '99', UNDO],
    ['411122', [2], '99', UNDO, UNDO],
    ['411122', 'Backspace', '3', UNDO],
  ];
  for (const steps of scripts) {
    await page.evaluate(() => {
      document.querySelector('p')!.replaceChildren(document.createElement('input'));
      form.clear();
    });
    await expect(hosted).toHaveValue('');
    const native = await play(page, page.locator('input'), steps);
    expect.soft((await play(page, hosted, steps)).replaceAll(' ', ''), steps.join(' ')).toBe(native);
  }
});

test('separators are stepped over, and a full field turns a key away', async ({ page, openForm }) => {
  await openForm();
  for (const [type, steps, wanted] of [
    ['number', ['41112222', [4], 'ArrowRight', 'Backspace'], '411|2 222'],
    ['number', [AMEX, '9'], '3782 822463 10005|'],
    ['number', [AMEX, [6], '9'], '3782 82|2463 10005'],
    ['expiry', ['1230', [2], 'Backspace', '1'], '11 / |30'],
    ['expiry', ['1230', [2], 'Delete'], '12 / |0'],
    ['expiry', ['1230', [0, 2], '4'], '04 / |30'],
    ['expiry', ['1230', 'Backspace', UNDO], '12 / 30|'],
    ['cvv', ['12345'], '1234|'],
  ] as [string, Step[], string][]) {
    await page.evaluate(() => form.clear());
    await expect(fieldInput(page, type)).toHaveValue('');
    expect.soft(await play(page, fieldInput(page, type), steps), steps.join(' ')).toBe(wanted);
  }
});

test('undo does not bring back what the page has cleared', async ({ page, openForm }) => {
  await openForm({ fields: ['number', 'name'] });
  for (const type of ['number', 'name']) {
    const input = fieldInput(page, type);
    await play(page, input, ['4242', 'Backspace']);
    await page.evaluate(() => form.clear());
    await expect(input).toHaveValue('');
    expect(await play(page, input, [UNDO, UNDO])).toBe('|');
  }
});
