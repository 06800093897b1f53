import type { FrameLocator, Locator, Page } from '@playwright/test';
import { testCards } from './test-cards.ts';

/** What to type. Whatever is left out gets a valid value, and '' empties a field. */
export interface CardEntry {
  number?: string;
  /** As a shopper types it: `12/34`. */
  expiry?: string;
  cvv?: string;
  name?: string;
  postalCode?: string;
}

/** A page, or the part of it that holds one form. */
export type Scope = Page | Locator | FrameLocator;

const AUTOCOMPLETE = {
  number: 'cc-number',
  expiry: 'cc-exp',
  expiryMonth: 'cc-exp-month',
  expiryYear: 'cc-exp-year',
  cvv: 'cc-csc',
  name: 'cc-name',
  postalCode: 'postal-code',
};
type Part = keyof typeof AUTOCOMPLETE;
const PARTS = Object.keys(AUTOCOMPLETE) as Part[];

/** Frames that hold several inputs. */
const COMPOSITES = ['card', 'checkout'];
/** A frame also holds inputs that only catch the browser's autofill. */
const CONTROL =
  ':is(input, select):not([aria-hidden="true"], [aria-hidden="true"] *, [tabindex="-1"]):visible';

function frames(scope: Scope, types: string[]): Locator {
  return scope.locator(types.map((type) => `iframe[data-cardframe="${type}"]:visible`).join());
}

/** The input inside a field's frame, such as `fieldInput(page, 'number')`. */
export function fieldInput(scope: Scope, type: string): Locator {
  return scope.locator(`iframe[data-cardframe="${type}"]`).contentFrame().locator(CONTROL).first();
}

function valuesOf(card: CardEntry): Record<Part, string> {
  const {
    number = testCards.approved,
    expiry = `12/${(new Date().getFullYear() + 3) % 100}`,
    cvv = /^\s*3[47]/.test(number) ? '1234' : '123',
    name = 'Test Shopper',
    postalCode = '10001',
    ...rest
  } = card;
  const [unknown] = Object.keys(rest);
  if (unknown) throw new Error(`fillCard takes number, expiry, cvv, name and postalCode, not "${unknown}".`);
  const [, expiryMonth = '', expiryYear = ''] = /(\d\d?)\D*(\d*)/.exec(expiry) ?? [];
  return { number, expiry, expiryMonth, expiryYear, cvv, name, postalCode };
}

async function findInput(scope: Scope, part: Part): Promise<Locator | undefined> {
  const own = frames(scope, [part]);
  const composite = frames(scope, COMPOSITES);
  const [owns, composites] = await Promise.all([own.count(), composite.count()]);
  if (owns > 1 || (owns === 0 && composites > 1))
    throw new Error('There are several card forms here. Pass fillCard a locator that holds one of them.');
  if (owns) return own.contentFrame().locator(CONTROL).first();
  if (!composites) return undefined;
  const controls = composite.contentFrame().locator(CONTROL);
  await controls.first().waitFor();
  const input = controls.and(composite.contentFrame().locator(`[autocomplete~="${AUTOCOMPLETE[part]}"]`));
  return (await input.count()) ? input : undefined;
}

async function enter(control: Locator, value: string): Promise<void> {
  const choices = await control.evaluate((element) =>
    element instanceof HTMLSelectElement ? [...element.options].map((option) => option.value) : null,
  );
  if (!choices) return control.fill(value);
  // "7" is the month "07", and "34" is the year "2034".
  const choice = choices.find((one) => (one && value ? +one % 100 === +value % 100 : one === value));
  if (choice === undefined) throw new Error(`The expiry drop-down does not offer "${value}".`);
  await control.selectOption(choice);
}

/** Fills whichever card fields are shown: separate ones, the one-line field or the prebuilt checkout. */
export async function fillCard(scope: Scope, card: CardEntry | string = {}): Promise<void> {
  const values = valuesOf(typeof card === 'string' ? { number: card } : card);
  await frames(scope, [...PARTS, ...COMPOSITES])
    .first()
    .waitFor();
  for (const part of PARTS) {
    const input = await findInput(scope, part);
    if (input) await enter(input, values[part]);
  }
}
