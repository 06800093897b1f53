// Checked by the type checker, never run.
import { fillCard, passChallenge, startService, testCards } from '@cardframe/testing';
import type { Page } from '@playwright/test';

declare const page: Page;

await fillCard(page.locator('form'), { number: testCards.challenge, cvv: '' });
// @ts-expect-error A card number does not fit in a number.
await fillCard(page, { number: 4242 });
// @ts-expect-error It is "cvv".
await fillCard(page, { cvc: '123' });
// @ts-expect-error There is no such card.
await fillCard(page, testCards.stolen);
// @ts-expect-error A challenge may be in a popup, so it takes the whole page.
await passChallenge(page.locator('form'));
// @ts-expect-error A port is a number.
await startService({ port: '4400' });
