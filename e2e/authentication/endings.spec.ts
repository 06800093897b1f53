import { cancelChallenge, failChallenge, findChallenge, passChallenge } from '@cardframe/testing';
import { expect } from '../support/fixtures.ts';
import { expectNothingLeft, test } from './support.ts';

const ENDINGS = [
  { status: 'succeeded', act: passChallenge, record: { status: 'succeeded', amountCaptured: 4900 } },
  {
    status: 'failed',
    act: failChallenge,
    record: { status: 'failed', failure: { code: 'authentication_failed' } },
  },
  {
    status: 'cancelled',
    act: cancelChallenge,
    record: { status: 'cancelled', cancellationReason: 'shopper' },
  },
];
const TIMED_OUT = {
  status: 'failed',
  failure: { code: 'authentication_timed_out' },
  authentication: { status: 'timed_out' },
};

test.beforeEach(({ openShop }) => openShop());

for (const display of ['dialog', 'popup', 'inline', 'redirect']) {
  for (const { status, act, record } of ENDINGS) {
    test(`${display}: ${status}`, async ({ page, attempt }) => {
      const payment = await attempt({ display });
      await act(page);
      expect(await payment.result()).toEqual({ status });
      expect(await payment.record()).toMatchObject({ ...record, authentication: { status } });
      await expectNothingLeft(page);
    });
  }
}

for (const display of ['dialog', 'popup', 'inline']) {
  test(`${display}: timed_out`, async ({ page, attempt }) => {
    const payment = await attempt({ display, timeout: 600_000 });
    await findChallenge(page);
    await page.clock.setFixedTime(Date.now() + 600_001);
    expect(await payment.result()).toEqual({ status: 'timed_out' });
    expect(await payment.record()).toMatchObject(TIMED_OUT);
    await expectNothingLeft(page);
  });

  test(`${display}: aborted during the challenge, then a new attempt`, async ({ page, attempt }) => {
    const payment = await attempt({ display });
    await findChallenge(page);
    await page.evaluate('leaving.abort()');
    expect(await payment.result()).toEqual({ status: 'cancelled', reason: 'aborted' });
    expect((await payment.record()).status).toBe('cancelled');
    await expectNothingLeft(page);
    await expect(page.locator('#pay')).toBeFocused();

    const next = await attempt({ display });
    await passChallenge(page);
    expect(await next.result()).toEqual({ status: 'succeeded' });
  });

  test(`${display}: our own Close button cancels`, async ({ page, attempt }) => {
    const payment = await attempt({ display });
    const ours = (await findChallenge(page)).parentFrame()!;
    await ours
      .getByRole('button', { name: 'Close' })
      .evaluate((button: HTMLElement) => void setTimeout(() => button.click()));
    expect(await payment.result()).toEqual({ status: 'cancelled' });
    expect((await payment.record()).status).toBe('cancelled');
    await expectNothingLeft(page);
  });
}

test('redirect: timed_out, even if the right code comes afterwards', async ({ page, attempt }) => {
  const payment = await attempt({ display: 'redirect' });
  await findChallenge(page);
  // No script of ours runs on the bank's page, so the time runs out at the service.
  await page.request.post(`${payment.action.url}/end`, { data: { status: 'timed_out' } });
  await passChallenge(page);
  expect(await payment.result()).toEqual({ status: 'timed_out' });
  expect(await payment.record()).toMatchObject({ ...TIMED_OUT, amountCaptured: 0 });
});

test("redirect: the browser's Back button leaves the bank for good", async ({ page, attempt }) => {
  const payment = await attempt({ display: 'redirect' });
  await findChallenge(page);
  await page.evaluate(() => history.back());
  expect(await payment.result()).toEqual({ status: 'cancelled' });
});

for (const [what, destroy] of [
  ['container', 'document.querySelector("#slot").remove()'],
  ['whole body', 'document.body = document.createElement("body")'],
] as const) {
  test(`removing the ${what} during a challenge cancels it`, async ({ page, attempt }) => {
    const payment = await attempt({ display: what === 'container' ? 'inline' : 'dialog' });
    await findChallenge(page);
    await page.evaluate(`void (${destroy})`);
    expect(await payment.result()).toEqual({ status: 'cancelled', reason: 'aborted' });
    expect((await payment.record()).status).toBe('cancelled');
    await expectNothingLeft(page);
  });
}

test("the merchant's server cancels during a challenge", async ({ page, attempt, api }) => {
  const payment = await attempt();
  await findChallenge(page);
  await api('POST', `/v1/payments/${payment.id}/cancel`);
  expect(await payment.result()).toEqual({ status: 'cancelled' });
});

test('a decline after a passed challenge is failed', async ({ page, attempt }) => {
  const payment = await attempt({}, '4000000000003121');
  await passChallenge(page);
  expect(await payment.result()).toEqual({ status: 'failed' });
  expect((await payment.record()).failure.code).toBe('insufficient_funds');
});

test('an action that has ended gives its result again, and shows no challenge', async ({ page, attempt }) => {
  const payment = await attempt();
  await passChallenge(page);
  await payment.result();
  await page.locator('#pay').press('Enter');
  expect(await payment.result()).toEqual({ status: 'succeeded' });
});

test('a wrong call is refused by name, and leaves nothing', async ({ page, attempt }) => {
  const payment = await attempt({ display: 'modal' });
  expect(await payment.result()).toEqual({ code: 'invalid_option' });
  const codeOf = (action: unknown, options = {}) =>
    page.evaluate(
      (given) => cardframe.authenticate(given.action as never, given.options).catch(({ code }) => code),
      { action, options },
    );
  expect(await codeOf(undefined)).toBe('invalid_action');
  expect(await codeOf({ id: `${payment.action.id.slice(0, -4)}zzzz` })).toBe('invalid_action');
  expect(await codeOf(payment.action, { display: 'inline', container: '#nowhere' })).toBe(
    'invalid_container',
  );
  expect(await codeOf({ id: payment.action.id }, { display: 'redirect' })).toBe('return_url_required');
  await expectNothingLeft(page);
  expect((await payment.record()).status).toBe('requires_action');
});
