import { fillCard, passChallenge, testCards } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';

test('passChallenge finds a popup that has lost its opener', async ({ page, openForm, api }) => {
  await openForm({ headers: { 'cross-origin-opener-policy': 'same-origin' } });
  await fillCard(page, testCards.challenge);
  const { id: token } = await page.evaluate(() => form.tokenize());
  const { action } = await api('POST', '/v1/payments', { amount: 100, currency: 'EUR', token });
  const result = page.evaluate((given) => cardframe.authenticate(given, { display: 'popup' }), action);
  await passChallenge(page);
  expect(await result).toEqual({ status: 'succeeded' });
});
