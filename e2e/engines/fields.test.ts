import { describe, expect, test } from 'vitest';
import { useCheckout, YY } from './checkout.ts';
import { ENGINES, firefox } from './drivers/engines.ts';

const VISA = '4242424242424242';

describe.each(ENGINES)('%s', (_, start) => {
  const { browser, open, inPage, inField, click, expectFocus, submitCard } = useCheckout(start);
  /** The text, with a bar for the caret. */
  const expectText = (type: string, text: string) =>
    expect
      .poll(() =>
        inField(
          type,
          `(({ value, selectionEnd }) => value.slice(0, selectionEnd) + '|' + value.slice(selectionEnd))(document.querySelector('input'))`,
        ),
      )
      .toBe(text);

  test('typing, editing in the middle and undo', async () => {
    await open();
    await click('number');
    await browser().type('378282246310005');
    await expectText('number', '3782 822463 10005|');
    await browser().press('Home');
    for (let step = 0; step < 7; step++) await browser().press('ArrowRight');
    await browser().press('Backspace');
    await expectText('number', '3782 8|24631 0005');
    await browser().press('Control', 'z');
    await expect.poll(() => inPage('form.state.fields.number.complete')).toBe(true);
    await click('expiry');
    await browser().type('4');
    await expectText('expiry', '04 / |');
    await browser().type(`20${YY}`);
    await expectText('expiry', `04 / ${YY}|`);
    expect(await inPage('form.state.brand')).toBe('american-express');
  });

  test.each([undefined, 'closed'])(
    'one press of Tab for each stop, both ways (shadow root: %s)',
    async (shadow) => {
      await open({ shadow });
      await browser().click([], `root.getElementById('first')`);
      for (const stop of ['number', 'expiry', 'cvv', 'pay']) {
        await browser().press('Tab');
        await expectFocus(stop);
      }
      for (const stop of ['cvv', 'expiry', 'number', 'first']) {
        await browser().press('Shift', 'Tab');
        await expectFocus(stop);
      }
    },
  );

  test('a disabled field is no stop, and the one-line field is three', async () => {
    await open({ fields: { name: { disabled: true }, card: {} } });
    await browser().click([], `root.getElementById('first')`);
    for (const [keys, stops] of [
      [['Tab'], ['number', 'expiry', 'cvv', '#pay']],
      [
        ['Shift', 'Tab'],
        ['cvv', 'expiry', 'number', '#first'],
      ],
    ]) {
      for (const stop of stops!) {
        await browser().press(...keys!);
        await expectFocus(stop.startsWith('#') ? stop.slice(1) : 'card');
        if (!stop.startsWith('#')) expect(await inField('card', 'document.activeElement.id')).toBe(stop);
      }
    }
  });

  test.each([undefined, 'open', 'closed'])(
    'label, keys and Enter give a token (shadow root: %s)',
    async (shadow) => {
      await open({ shadow });
      await submitCard(VISA);
    },
  );

  test('a page under COEP gets a token', async () => {
    await open({ headers: { 'cross-origin-embedder-policy': 'require-corp' } });
    await submitCard(VISA);
  });

  test('auto-advance crosses frames', async () => {
    await open({ fields: { number: { autoAdvance: true }, expiry: {} } });
    await click('number');
    await browser().type(VISA);
    await expect.poll(() => inPage('root.activeElement.dataset.cardframe')).toBe('expiry');
    await browser().type('4');
    await expectFocus('expiry');
    await expectText('expiry', '04 / |');
  });

  test('what is filled into one frame reaches the others, and leaves the focus alone', async () => {
    await open();
    await click('number');
    await inField(
      'number',
      `Object.entries({ number: '${VISA}', exp: '03/20${YY}', csc: '123' }).forEach(([token, value]) => {
        const input = document.querySelector('[autocomplete=cc-' + token + ']');
        if (!input.offsetWidth) throw new Error('A browser would not fill ' + token);
        input.value = value;
        input.dispatchEvent(new Event('input', { bubbles: true }));
      }) ?? null`,
    );
    await expect.poll(() => inPage('form.state.complete')).toBe(true);
    await expectFocus('number');
  });
});

describe.each([
  ['third-party', 1],
  ['all', 2],
])('Firefox that blocks %s cookies', (_, behavior) => {
  const { open, submitCard } = useCheckout(() => firefox({ 'network.cookie.cookieBehavior': behavior }));

  test.each([undefined, 'closed'])('gives a token (shadow root: %s)', async (shadow) => {
    await open({ shadow });
    await submitCard(VISA);
  });
});
