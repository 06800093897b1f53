import { fillCard } from '@cardframe/testing';
import type { Page, Route } from '@playwright/test';
import { expect, test } from '../support/fixtures.ts';
import { container, tokenize } from './support.ts';

const FRAMES = '**/v1/frames/**';
const body = container('number');

/** Mounts a number field, and gives what `ready` rejected with and what the error event carried. */
const failToLoad = (page: Page, options = {}) =>
  page.evaluate(async (given) => {
    window.form = cardframe.form(given);
    const emitted = new Promise((resolve) => form.on('error', resolve));
    window.field = form.field('number').mount('#number');
    const error = await form.ready.catch((cause) => cause);
    return { ...error, message: error.message, emitted: (await emitted) === error };
  }, options);

async function expectRetryWorks(page: Page) {
  await page.evaluate(() => {
    form.update({ timeout: undefined });
    field.mount('#number');
    return form.ready;
  });
  await expect(page.locator('iframe')).toHaveCount(1);
  await fillCard(page);
  expect((await tokenize(page)).card.last4).toBe('4242');
}

const failure = (code: string, cause: RegExp) => ({
  code,
  field: 'number',
  emitted: true,
  message: expect.stringMatching(new RegExp(`number field.*${cause.source}`)),
});

for (const [fault, answer, code, cause, options] of [
  ['stalls', () => {}, 'timeout', /300 ms/, { timeout: 300 }],
  ['is blocked', (route: Route) => route.abort('blockedbyclient'), 'frame_load_failed', /blocked/],
  [
    'is other HTML',
    (route: Route) => route.fulfill({ contentType: 'text/html', body: 'Sign in to the Wi-Fi' }),
    'frame_load_failed',
    /something else/,
  ],
] as const) {
  test(`a frame that ${fault} is reported, and a retry works`, async ({ page, openPage }) => {
    await openPage({ body });
    await page.route(FRAMES, answer);
    expect(await failToLoad(page, options)).toMatchObject({ ...failure(code, cause), retryable: true });
    expect((await tokenize(page)).code).toBe(code);
    await page.unroute(FRAMES);
    await expectRetryWorks(page);
  });
}

test("a wrong key, and the page's own policy, are named as causes", async ({ page, openPage }) => {
  await openPage({ body, key: 'pk_test_unknown' });
  expect(await failToLoad(page)).toMatchObject(failure('invalid_key', /key is unknown/));
  await openPage({ body, headers: { 'content-security-policy': "frame-src 'none'" } });
  expect(await failToLoad(page)).toMatchObject(failure('frame_load_failed', /frame-src/));
});

test('an origin that is not allowed is named, and works once it is', async ({
  page,
  openPage,
  service,
  shop,
}) => {
  const merchant = await service.cli('merchant', 'create', 'elsewhere', '--origin', 'https://shop.example');
  await openPage({ body, key: /pk_test_\w+/.exec(JSON.stringify(merchant))![0] });
  expect(await failToLoad(page)).toMatchObject(failure('origin_not_allowed', new RegExp(shop.origin)));
  await service.cli('merchant', 'origins', 'add', shop.origin, '--merchant', 'elsewhere');
  await expectRetryWorks(page);
});

test('destroying a form while it loads leaves no frame, listener or timer', async ({
  page,
  context,
  openPage,
}) => {
  await openPage({ body });
  const devtools = await context.newCDPSession(page);
  const listeners = async () => {
    const expression =
      '[window, document, number].map((target) => Object.values(getEventListeners(target)).flat().length)';
    const options = { expression, includeCommandLineAPI: true, returnByValue: true };
    return (await devtools.send('Runtime.evaluate', options)).result.value;
  };
  const before = await listeners();
  const left = await page.evaluate(async () => {
    const timers = new Set();
    const [set, clear] = [setTimeout, clearTimeout];
    window.setTimeout = (...given) => [...timers.add(set(...given))].at(-1);
    window.clearTimeout = (id) => (timers.delete(id), clear(id));
    const form = cardframe.form();
    form.field('number').mount('#number');
    const [{ ready }, started] = [form, timers.size];
    form.destroy();
    return {
      started,
      timers: timers.size,
      code: await ready.catch(({ code }) => code),
      html: number.outerHTML,
    };
  });
  expect(left).toEqual({ started: 1, timers: 0, code: 'destroyed', html: body });
  expect(await listeners()).toEqual(before);

  await page.evaluate(() => void (window.field = (window.form = cardframe.form()).field('number')));
  await expectRetryWorks(page);
});
