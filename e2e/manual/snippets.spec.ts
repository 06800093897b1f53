import { execSync } from 'node:child_process';
import { fillCard, passChallenge, testCards } from '@cardframe/testing';
import { examplesIn } from '../../scripts/check/manual.ts';
import { expect, test } from '../support/fixtures.ts';

/** As printed, but for the port. */
const example = (service, page: string, language: string) =>
  examplesIn(page, language)[0].replaceAll('http://127.0.0.1:4400', service.origin);

test("the README's snippet gives a token, which the guide's command pays with", async ({
  page,
  shop,
  service,
}) => {
  await page.goto(shop.serve(example(service, 'README.md', 'html')));
  await fillCard(page);
  await page.getByRole('button', { name: 'Pay' }).click();
  await expect(page.locator('output')).toContainText('tok_');

  const env = {
    PATH: process.env.PATH,
    SECRET_KEY: service.secretKey,
    TOKEN: await page.locator('output').innerText(),
  };
  const reply = execSync(example(service, 'docs/integrating.md', 'sh'), {
    env,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(JSON.parse(reply)).toMatchObject({ status: 'succeeded', amount: 2400 });
});

test("the guide's page takes a decline, and then a challenge", async ({ page, shop, service, api }) => {
  shop.handle(async (request, response) => {
    const token = String(Buffer.concat(await request.toArray()));
    response.end(JSON.stringify(await api('POST', '/v1/payments', { amount: 2400, currency: 'EUR', token })));
  }, '/pay');
  await page.goto(shop.serve(example(service, 'docs/integrating.md', 'html')));
  const pay = page.getByRole('button', { name: 'Pay' });

  await fillCard(page, '4000000000000002');
  await pay.click();
  await expect(page.getByRole('status')).toHaveText('Payment failed');
  await fillCard(page, testCards.challenge);
  await pay.click();
  await passChallenge(page);
  await expect(page.getByRole('status')).toHaveText('Payment succeeded');
  await expect(pay).toBeDisabled();
});
