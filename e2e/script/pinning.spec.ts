import { readdirSync, readFileSync } from 'node:fs';
import { fieldInput, fillCard, passChallenge, testCards } from '@cardframe/testing';
import { fromRoot } from '../../scripts/root.ts';
import { expect, test } from '../support/fixtures.ts';

/** Each release's script, as it was served. Today's frames must go on working with all of them. */
const RELEASES = fromRoot('e2e/script/releases');

async function expectToPay(page, shop, service, api, scriptTag: string) {
  const account = JSON.stringify({ key: service.publishableKey, origin: service.origin });
  await page.goto(
    shop.serve(`<div id="number"></div><div id="expiry"></div><div id="cvv"></div><div id="all"></div>${scriptTag}<script>
      const cardframe = Cardframe(${account});
      const form = cardframe.form({ locale: 'de', style: { base: { color: 'rgb(1, 2, 3)' } } });
      for (const type of ['number', 'expiry', 'cvv']) form.field(type).mount('#' + type);
    </script>`),
  );
  await fillCard(page, testCards.challenge);
  await expect(fieldInput(page, 'number')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect.poll(() => page.evaluate('form.state')).toMatchObject({ complete: true, brand: 'visa' });
  const token = await page.evaluate('form.tokenize()');
  const { action } = await api('POST', '/v1/payments', { amount: 500, currency: 'EUR', token: token.id });
  const result = page.evaluate(`cardframe.authenticate(${JSON.stringify(action)})`);
  await passChallenge(page);
  expect(await result).toEqual({ status: 'succeeded' });

  await page.evaluate(`form.destroy(); window.checkout = cardframe.checkout({
    container: '#all', amount: 500, currency: 'EUR', onToken: (token) => void (window.token = token) })`);
  await fillCard(page);
  await page.evaluate('checkout.submit()');
  await expect.poll(() => page.evaluate('window.token?.card.last4')).toBe('4242');
}

test("the manifest's script loads under its integrity hash", async ({ page, shop, service, api }) => {
  const { script } = await api('GET', '/v1/manifest.json');
  await expectToPay(
    page,
    shop,
    service,
    api,
    `<script src="${script.url}" integrity="${script.integrity}" crossorigin></script>`,
  );
});

for (const file of readdirSync(RELEASES)) {
  test(`the script of release ${file} works with today's frames`, async ({ page, shop, service, api }) => {
    const url = shop.serve(readFileSync(`${RELEASES}/${file}`), { 'content-type': 'text/javascript' });
    await expectToPay(page, shop, service, api, `<script src="${url}"></script>`);
  });
}
