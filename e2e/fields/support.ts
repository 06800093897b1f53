import AxeBuilder from '@axe-core/playwright';
import { fieldInput } from '@cardframe/testing';
import { expect, type Locator, type Page } from '@playwright/test';

export const VISA = '4242424242424242';
export const AMEX = '378282246310005';
export const CO_BADGED = '4000002500001001';
/** Two digits, of a year that is always to come. */
export const YY = String((new Date().getFullYear() + 4) % 100);

export const container = (type: string) => `<div id="${type}" class="field"></div>`;

export const fieldFrame = (page: Page, type: string) =>
  page.locator(`iframe[data-cardframe="${type}"]`).contentFrame();

export const expectState = (page: Page, wanted: Record<string, unknown>, message?: string) =>
  expect.poll(() => page.evaluate(() => form.state), { message }).toMatchObject(wanted);

export const expectField = (page: Page, type: string, wanted: object, message?: string) =>
  expectState(page, { fields: { [type]: wanted } }, message);

/** The token, or the error as plain data. */
export const tokenize = (page: Page, extra?: object) =>
  page.evaluate(
    (given) => form.tokenize(given).catch((error) => ({ ...error, message: error.message })),
    extra,
  );

/** Tokenizes, and gives the body that the frame sent to the service. */
export async function sentBody(page: Page, extra?: object) {
  const request = page.waitForRequest('**/v1/tokens');
  expect(await tokenize(page, extra)).toHaveProperty('receipt');
  return (await request).postDataJSON();
}

export const update = (page: Page, type: string, options: object) =>
  page.evaluate(([name, changes]) => fields[name].update(changes), [type, options]);

export const countEvents = (page: Page, name: string) =>
  page.evaluate((wanted) => events.filter((event) => event.name === wanted).length, name);

/** Empties a field and types into it, key by key. */
export async function retype(page: Page, type: string, keys: string): Promise<Locator> {
  const input = fieldInput(page, type);
  await input.fill('');
  await page.keyboard.type(keys);
  return input;
}

/** The text, with `|` for the caret or `[` and `]` around the selection. */
export const marked = (input: Locator) =>
  input.evaluate(({ value, selectionStart: start, selectionEnd: end }: HTMLInputElement) => {
    const middle = start === end ? '|' : `[${value.slice(start!, end!)}]`;
    return value.slice(0, start!) + middle + value.slice(end!);
  });

/** As a password manager's script does it. */
export const setByScript = (input: Locator, text: string, ...events: string[]) =>
  input.evaluate(
    (element: HTMLInputElement, given) => {
      element.value = given.text;
      for (const name of given.events) element.dispatchEvent(new Event(name, { bubbles: true }));
    },
    { text, events },
  );

/** Runs axe on the page and in each of its frames. */
export async function expectAccessible(page: Page) {
  const found = [];
  async function framesReached() {
    const { violations, passes } = await new AxeBuilder({ page })
      .options({ rules: { 'target-size': { enabled: true } } })
      .analyze();
    found.push(...violations.map(({ id, nodes }) => [id, nodes.map(({ target }) => target)]));
    const framed = passes.flatMap(({ nodes }) => nodes).filter(({ target }) => target.length > 1);
    return new Set(framed.map(({ target }) => target[0])).size;
  }
  // Axe silently skips a frame that takes over a second to load it. What any pass finds counts.
  await expect.poll(framesReached, { timeout: 90_000 }).toBe(await page.locator('iframe:visible').count());
  expect(found).toEqual([]);
}
