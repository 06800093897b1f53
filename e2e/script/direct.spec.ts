import { expect, test } from '../support/fixtures.ts';

const CARD = {
  number: '4242 4242 4242 4242',
  expMonth: 12,
  expYear: new Date().getFullYear() + 3,
  cvv: '123',
};

test('direct tokenization is off until the operator turns it on', async ({
  page,
  openPage,
  service,
  shop,
}) => {
  const { id, keys } = await service.cli(
    'merchant',
    'create',
    `direct ${Date.now()}`,
    '--origin',
    shop.origin,
  );
  await openPage({ key: keys.test.publishableKey });
  const tokenize = (card) =>
    page.evaluate((given) => cardframe.tokenize({ card: given }).catch((error) => ({ ...error })), card);

  expect(await tokenize(CARD)).toMatchObject({ code: 'direct_tokenization_disabled', retryable: false });
  await service.cli('merchant', 'set', 'directTokenization=true', '--merchant', id);
  expect(await tokenize(CARD)).toMatchObject({ type: 'card', card: { last4: '4242' } });
  expect(await tokenize({ ...CARD, cvv: '1' })).toMatchObject({ code: 'invalid_card', field: 'card.cvv' });
  await page.context().setOffline(true);
  expect(await tokenize(CARD)).toMatchObject({ code: 'network_error', retryable: true });
});
