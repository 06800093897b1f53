import { failChallenge, fillCard, findChallenge, passChallenge, startService } from '@cardframe/testing';
import { test as base, expect } from '../support/fixtures.ts';
import { connectStandIn, PROCESSORS } from './support.ts';

const test = base.extend({
  // A service of its own: the shared one must keep paying at the test bank.
  service: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const service = await startService();
      await use(service);
      await service.stop();
    },
    { scope: 'worker', timeout: 90_000 },
  ],

  /** Types a card into the hosted fields, pays, and presses a button that authenticates the payment. */
  checkOut: ({ page, openForm, api, shop }, use) =>
    use(async (number: string, display: string, { saved = false, opensWindow = false } = {}) => {
      await openForm();
      await fillCard(page, { number });
      const { id: token } = await page.evaluate(() => form.tokenize());
      const source = saved
        ? { paymentMethod: (await api('POST', '/v1/payment-methods', { token })).id }
        : { token };
      const returnUrl = shop.serve('<h1>Back at the shop</h1>');
      const { id, action } = await api('POST', '/v1/payments', {
        amount: 4900,
        currency: 'EUR',
        returnUrl,
        ...source,
      });
      await page.evaluate(
        (given) => {
          const button = Object.assign(document.createElement('button'), { textContent: 'Authenticate' });
          button.onclick = () =>
            void (window.ended = cardframe.authenticate(given.action, { display: given.display }));
          document.body.append(button);
        },
        { action, display },
      );
      const popup = display === 'popup' ? page.waitForEvent('popup') : undefined;
      await page.getByRole('button', { name: 'Authenticate' }).press('Enter');
      const ours = (await popup) ?? page.frameLocator('dialog iframe');
      let bankWindow = (await popup) ?? page;
      if (opensWindow && display !== 'redirect') {
        const opened = page.context().waitForEvent('page');
        await ours.getByRole('button', { name: 'Continue to your bank' }).press('Enter');
        bankWindow = await opened;
      }
      return {
        popup: await popup,
        bankWindow,
        record: () => api('GET', `/v1/payments/${id}`),
        async status() {
          if (display !== 'redirect') return (await page.evaluate('ended')).status;
          await page.waitForURL(`${returnUrl}?*`);
          return new URL(page.url()).searchParams.get('status');
        },
      };
    }),
});

for (const processor of ['stripe', 'adyen'] as const) {
  test.describe(processor, () => {
    const { challenged } = PROCESSORS[processor];
    // Its stand-in refuses frames, as the real page may.
    const opensWindow = processor === 'adyen';
    let standIn;
    test.beforeAll(async ({ service }) => void (standIn = await connectStandIn(service, processor)));
    test.afterAll(() => standIn?.close());

    for (const display of ['dialog', 'popup', 'redirect']) {
      test(`a challenge passed in the ${display} display pays`, async ({ page, checkOut }) => {
        const payment = await checkOut(challenged, display, { opensWindow });
        await passChallenge(payment.bankWindow);
        expect(await payment.status()).toBe('succeeded');
        expect(await payment.record()).toMatchObject({
          status: 'succeeded',
          processor: { name: standIn.name },
          outcome: { threeDSecure: { result: 'authenticated', liabilityShift: true } },
        });
        await expect.poll(() => page.context().pages().length).toBe(1);
        await standIn.webhooks.drained();
        expect(new Set(standIn.webhooks.statuses)).toEqual(new Set([200]));
      });
    }

    test('a failed challenge fails the payment', async ({ checkOut }) => {
      const payment = await checkOut(challenged, 'popup', { opensWindow });
      await failChallenge(payment.bankWindow);
      expect(await payment.status()).toBe('failed');
      expect((await payment.record()).failure.code).toBe('authentication_failed');
    });

    test('closing the popup cancels the payment', async ({ checkOut }) => {
      const payment = await checkOut(challenged, 'popup', { opensWindow });
      await findChallenge(payment.bankWindow);
      await payment.popup.close();
      expect(await payment.status()).toBe('cancelled');
      expect((await payment.record()).status).toBe('cancelled');
    });

    test('a saved card is challenged too', async ({ checkOut }) => {
      const payment = await checkOut(challenged, 'dialog', { saved: true, opensWindow });
      await passChallenge(payment.bankWindow);
      expect(await payment.status()).toBe('succeeded');
    });

    test("the processor's frame has no sandbox, nor any frame around it", async ({
      page,
      checkOut,
      service,
    }) => {
      if (processor === 'adyen') {
        standIn.account.allowsFrames = true;
        await service.cli('connector', 'update', standIn.name, '--framed');
      }
      const payment = await checkOut(challenged, 'dialog');
      const bank = await findChallenge(page);
      expect(bank.page()).toBe(page);
      for (const frame of [bank, bank.parentFrame()!])
        expect(await (await frame.frameElement()).getAttribute('sandbox')).toBeNull();
      await passChallenge(payment.bankWindow);
      expect(await payment.status()).toBe('succeeded');
    });
  });
}
