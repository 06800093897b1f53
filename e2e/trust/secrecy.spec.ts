import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fieldInput } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';

// American Express, whose four-digit code is less likely to turn up by chance.
const NUMBER = '371449635398431';
const CODE = '7391';

/** Any six digits in a row of the number, however they are spaced, and the code on its own. */
function leaks(text: string): string[] {
  const digits = text.replace(/(?<=\d)[ -](?=\d)/g, '');
  const parts = Array.from({ length: NUMBER.length - 5 }, (_, start) => NUMBER.slice(start, start + 6));
  return [
    ...parts.filter((part) => digits.includes(part)),
    ...(text.match(new RegExp(`["']${CODE}["']|[:=]${CODE}\\b`)) ?? []),
  ];
}

/** Runs in the page before its scripts: keeps every message that reaches the window, or a port that the page holds. */
function tapMessages(): void {
  if (window !== top) return;
  window.tapped = [];
  addEventListener('message', ({ data, ports }) => {
    tapped.push(data);
    for (const port of ports) port.addEventListener('message', (event) => tapped.push(event.data));
  });
}

test('the check finds a card where there is one', () => {
  expect(leaks('"3714 496353 98431"')).not.toEqual([]);
  expect(leaks(`{"cvv":"${CODE}"}`)).not.toEqual([]);
});

test('the card is in no message, page request, log or database file', async ({
  page,
  openForm,
  service,
  api,
}) => {
  await page.addInitScript(tapMessages);
  const requests = [];
  page.on('request', (request) => requests.push(request));
  await openForm();
  for (const [type, text] of Object.entries({ number: NUMBER, expiry: '1234', cvv: CODE }))
    await fieldInput(page, type).pressSequentially(text);
  const token = await page.evaluate(() => form.tokenize());

  const messages = await page.evaluate(() => JSON.stringify(tapped));
  expect(messages).toContain(token.id);
  expect(leaks(messages)).toEqual([]);
  expect(leaks(await page.content())).toEqual([]);

  const carriers = requests.filter((request) => leaks(`${request.url()} ${request.postData()}`).length);
  expect(carriers.map((request) => request.url())).toEqual([`${service.origin}/v1/tokens`]);
  expect(carriers[0].frame().url()).toContain(`${service.origin}/v1/frames/card`);

  const stored = () =>
    readdirSync(service.data)
      .map((file) => readFileSync(join(service.data, file), 'latin1'))
      .join('\n');
  expect(stored()).toContain(token.id.slice(0, 14));
  expect(leaks(stored())).toEqual([]);
  const payment = await api('POST', '/v1/payments', { amount: 500, currency: 'EUR', token: token.id });
  expect(payment.status).toBe('succeeded');
  expect(leaks(stored())).toEqual([]);
  await expect.poll(service.logs).toContain('/v1/payments');
  expect(leaks(service.logs().replace(/"time":\d+/g, ''))).toEqual([]);
});

test('keys that change no state send the page nothing', async ({ page, openForm }) => {
  await page.addInitScript(tapMessages);
  await openForm({ fields: ['number'] });
  await fieldInput(page, 'number').pressSequentially('55555555');
  await expect.poll(() => page.evaluate(() => form.state.brand)).toBe('mastercard');
  await page.evaluate(() => (tapped.length = 0));
  await page.keyboard.type('55554444');
  await expect.poll(() => page.evaluate(() => form.state.complete)).toBe(true);
  expect(await page.evaluate(() => tapped.filter(([, name]) => name === 'state').length)).toBe(1);
});

test('the frames use no cookies or storage, and reach no other origin', async ({ page, openForm, shop }) => {
  let reached = false;
  const url = shop.handle((_, response) => response.end(String((reached = true))));
  await openForm();
  const inFrame = await fieldInput(page, 'number').evaluate(
    async (_, target) => ({
      storing: /cookie|localStorage|sessionStorage|indexedDB|caches/.test(document.body.textContent),
      fetched: await fetch(target, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      ),
    }),
    url,
  );
  expect({ ...inFrame, reached }).toEqual({ storing: false, fetched: false, reached: false });
  expect(await page.context().cookies()).toEqual([]);
});
