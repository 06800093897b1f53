import { testCards } from '@cardframe/testing';
import { describe, expect, test, vi } from 'vitest';
import { useCheckout } from './checkout.ts';
import { ENGINES } from './drivers/engines.ts';

const CODE = `document.querySelector('#code')`;
const BANK = `document.querySelector('iframe:not([hidden])')`;
/** The way down to the bank's page. */
const PATHS = {
  dialog: [`document.querySelector('dialog iframe')`, BANK],
  inline: [`document.querySelector('#slot iframe')`, BANK],
  popup: [BANK],
};

describe.each(ENGINES)('%s', (_, start) => {
  const { browser, open, inPage, submitCard, api } = useCheckout(start);

  /** From typing the card to the caret in the bank's input. Gives the payment's id. */
  async function reachChallenge(display: keyof typeof PATHS) {
    await open();
    const token = await submitCard(testCards.challenge);
    const { id, action } = await api('/v1/payments', { amount: 4900, currency: 'EUR', token: token.id });
    await inPage(`(() => {
      document.body.appendChild(document.createElement('div')).id = 'slot';
      pay.type = 'button';
      pay.onclick = () => cardframe
        .authenticate(${JSON.stringify(action)}, { display: '${display}', container: '#slot' })
        .then(({ status }) => (window.ended = status), ({ code }) => (window.ended = code));
    })() ?? null`);
    await browser().click([], 'pay');
    if (display === 'popup') await vi.waitFor(() => browser().switchTo('popup'), 15_000);
    await vi.waitFor(() => browser().click(PATHS[display], CODE), 15_000);
    return id;
  }

  test.each([
    ['dialog', '123456', 'succeeded'],
    ['dialog', '000000', 'failed'],
    ['inline', '123456', 'succeeded'],
    ['popup', '123456', 'succeeded'],
  ] as const)('in the %s, the code %s ends as %s', async (display, code, status) => {
    const id = await reachChallenge(display);
    await browser().type(code);
    await expect.poll(() => browser().evaluate(PATHS[display], `${CODE}.value`)).toBe(code);
    // The answer may take the window away before the driver hears that the key is up.
    await browser()
      .press('Enter')
      .catch(() => {});
    await browser().switchTo('page');

    await expect.poll(() => inPage('window.ended')).toBe(status);
    expect(await api(`/v1/payments/${id}`)).toMatchObject({ status });
    expect(await inPage(`document.querySelectorAll('dialog, iframe:not([data-cardframe])').length`)).toBe(0);
  });

  test('closing the dialog cancels the payment, and gives the focus back', async () => {
    const id = await reachChallenge('dialog');
    await browser()
      .click(PATHS.dialog.slice(0, 1), `document.querySelector('button')`)
      .catch(() => {});
    await expect.poll(() => inPage('window.ended')).toBe('cancelled');
    expect(await api(`/v1/payments/${id}`)).toMatchObject({ status: 'cancelled' });
    expect(await inPage('document.activeElement.id')).toBe('pay');
  });
});
