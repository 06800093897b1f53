import { failChallenge, fillCard, findChallenge, passChallenge } from '@cardframe/testing';
import { expect } from '../support/fixtures.ts';
import { decoded, expectNothingLeft, recordPosts, test } from './support.ts';

const REDIRECT_CARD = '4000000000003113';

test('the Method and the CReq are posted as EMV 3DS prescribes', async ({
  page,
  openShop,
  attempt,
  service,
}) => {
  await openShop();
  const posts = recordPosts(page, service.testBank);
  const answer = page.waitForRequest(/\/answer\?/);
  await attempt();
  const bank = await findChallenge(page);

  const method = decoded(posts.method!.get('threeDSMethodData'));
  expect(Object.keys(method)).toEqual(['threeDSServerTransID', 'threeDSMethodNotificationURL']);
  expect(decoded(posts.challenge!.get('creq'))).toEqual({
    messageType: 'CReq',
    messageVersion: '2.2.0',
    threeDSServerTransID: method.threeDSServerTransID,
    acsTransID: expect.stringMatching(/^[\da-f-]{36}$/),
    challengeWindowSize: '02',
  });
  expect((await answer).postDataJSON()).toMatchObject({
    completed: true,
    acceptHeader: expect.stringContaining('text/html'),
    browser: await bank
      .parentFrame()!
      .evaluate(() => ({ screenWidth: screen.width, language: navigator.language })),
  });
  const frame = await bank.frameElement();
  expect(await frame.getAttribute('sandbox')).toBe(
    'allow-forms allow-scripts allow-same-origin allow-pointer-lock',
  );
  expect(await frame.getAttribute('allow')).toBe('payment *; publickey-credentials-get *');
});

test('a card typed into the fields needs no frame to pass without a challenge', async ({
  page,
  openForm,
  api,
}) => {
  await openForm();
  await fillCard(page, '4000000000003055');
  const { id: token } = await page.evaluate(() => form.tokenize());
  expect(await api('POST', '/v1/payments', { amount: 100, currency: 'EUR', token })).toMatchObject({
    status: 'succeeded',
    outcome: { threeDSecure: { result: 'authenticated', flow: 'frictionless' } },
  });
});

for (const [number, display] of [
  ['4000000000003055', 'dialog'],
  ['4000000000003105', 'popup'],
  ['4000000000003105', 'redirect'],
]) {
  test(`${number} passes in the ${display} with nothing to answer`, async ({ page, openShop, attempt }) => {
    await openShop();
    const payment = await attempt({ display }, number);
    expect(await payment.result()).toEqual({ status: 'succeeded' });
    expect((await payment.record()).outcome.threeDSecure).toMatchObject({ flow: 'frictionless', eci: '05' });
    await expectNothingLeft(page);
  });
}

test('a Method that never answers is hidden, and given up after 10 seconds', async ({
  page,
  openShop,
  attempt,
  service,
}) => {
  await openShop();
  const posted = page.waitForRequest(`${service.testBank}/3ds/method`);
  const answer = page.waitForRequest(/\/answer\?/);
  const startedAt = Date.now();
  const payment = await attempt({}, '4000000000003097');
  expect(await (await (await posted).frame().frameElement()).isVisible()).toBe(false);
  expect((await answer).postDataJSON().completed).toBe(false);
  expect(Date.now() - startedAt).toBeGreaterThanOrEqual(10_000);
  expect(await payment.result()).toEqual({ status: 'succeeded' });
});

for (const display of ['dialog', 'popup', 'inline', 'redirect']) {
  test(`a processor's plain redirect works in the ${display}`, async ({ page, openShop, attempt }) => {
    await openShop();
    const payment = await attempt({ display }, REDIRECT_CARD);
    await passChallenge(page);
    expect(await payment.result()).toEqual({ status: 'succeeded' });
  });
}

test("the bank's frame nests in ours, under the strictest policy of a merchant", async ({
  page,
  openShop,
  attempt,
  service,
}) => {
  const { origin, testBank } = service;
  const policy = `default-src 'none'; script-src ${origin}; frame-src ${origin}; form-action 'none'; require-trusted-types-for 'script'`;
  const violations: string[] = [];
  page.on(
    'console',
    (message) => /Content.Security.Policy|Trusted/i.test(message.text()) && violations.push(message.text()),
  );
  await openShop({ headers: { 'content-security-policy': policy } });

  for (const display of ['dialog', 'inline', 'popup']) {
    const payment = await attempt({ display });
    const bank = await findChallenge(page);
    expect([bank, bank.parentFrame()!].map((frame) => new URL(frame.url()).origin)).toEqual([
      testBank,
      origin,
    ]);
    await passChallenge(page);
    expect(await payment.result()).toEqual({ status: 'succeeded' });
  }
  expect(violations).toEqual([]);
});

for (const opener of ['same-origin', 'unsafe-none']) {
  test(`the dialog works under an embedder policy, with the opener policy ${opener}`, async ({
    page,
    openShop,
    attempt,
  }) => {
    await openShop({
      headers: { 'cross-origin-embedder-policy': 'require-corp', 'cross-origin-opener-policy': opener },
    });
    const payment = await attempt();
    await passChallenge(page);
    expect(await payment.result()).toEqual({ status: 'succeeded' });
  });
}

test('where a browser cannot frame the bank, a button opens it in a window', async ({
  page,
  context,
  openShop,
  attempt,
}) => {
  await context.addInitScript(() => Reflect.deleteProperty(HTMLIFrameElement.prototype, 'credentialless'));
  await openShop({
    headers: { 'cross-origin-embedder-policy': 'require-corp', 'cross-origin-opener-policy': 'same-origin' },
  });
  const payment = await attempt();
  const button = page.frameLocator('dialog iframe').getByRole('button', { name: 'Continue to your bank' });
  await expect
    .poll(() => button.evaluate((self) => self.matches(':focus') && document.hasFocus()))
    .toBe(true);
  const [bank] = await Promise.all([context.waitForEvent('page'), button.press('Enter')]);
  await passChallenge(bank);
  expect(await payment.result()).toEqual({ status: 'succeeded' });
});

test('a frame that the page blocks is an error, and the payment still waits', async ({
  page,
  openShop,
  attempt,
}) => {
  await openShop({ headers: { 'content-security-policy': "frame-src 'none'" } });
  const payment = await attempt();
  expect(await payment.result()).toEqual({ code: 'frame_load_failed' });
  await expectNothingLeft(page);
  expect((await payment.record()).status).toBe('requires_action');
});

test('the result arrives after the service was out of reach', async ({ page, openShop, attempt }) => {
  await openShop();
  const payment = await attempt();
  await findChallenge(page);
  await page.route(/\/state\?/, (route) => route.abort());
  await failChallenge(page);
  await page.waitForEvent('requestfailed');
  await page.unrouteAll();
  expect(await payment.result()).toEqual({ status: 'failed' });
});

test('the bank posts back with no cookie, and a 303 leads to the returnUrl', async ({
  page,
  context,
  openShop,
  attempt,
}) => {
  await openShop();
  const payment = await attempt({ display: 'redirect' });
  const posted = page.waitForResponse(/\/v1\/3ds\/\w+\/challenge$/);
  await passChallenge(page);
  const response = await posted;
  expect([response.request().method(), response.status()]).toEqual(['POST', 303]);
  expect(await payment.result()).toEqual({ status: 'succeeded' });
  expect(response.headers().location).toBe(page.url());
  expect(await context.cookies()).toEqual([]);
});
