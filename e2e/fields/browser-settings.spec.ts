import { mkdirSync, writeFileSync } from 'node:fs';
import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, test as base } from '../support/fixtures.ts';
import { expectState, tokenize } from './support.ts';

/** A browser as shoppers have it, with its back/forward cache, and set to block all cookies and storage. */
const test = base.extend({
  async context({ playwright, launchOptions }, use, testInfo) {
    const profile = testInfo.outputPath('profile');
    const blocked = { profile: { default_content_setting_values: { cookies: 2 } } };
    mkdirSync(`${profile}/Default`, { recursive: true });
    writeFileSync(`${profile}/Default/Preferences`, JSON.stringify(blocked));
    const context = await playwright.chromium.launchPersistentContext(profile, {
      ...launchOptions,
      ignoreDefaultArgs: ['--disable-back-forward-cache'],
    });
    await use(context);
    await context.close();
  },
});

test('the fields work with cookies and storage blocked', async ({ page, openForm }) => {
  await openForm();
  await expect(fieldInput(page, 'number').evaluate(() => localStorage.length)).rejects.toThrow(/denied/);
  await fillCard(page);
  expect((await tokenize(page)).card.last4).toBe('4242');
});

test('a page that returns from the back/forward cache still holds the card', async ({
  page,
  openForm,
  shop,
}) => {
  await openForm();
  await fillCard(page);
  await expectState(page, { complete: true });
  // Playwright loses track of a restored page, so the page reports by itself.
  const report = new Promise((resolve) =>
    shop.handle((request, response) => {
      resolve(JSON.parse(new URL(request.url!, shop.origin).searchParams.get('json')!));
      response.end();
    }, '/report'),
  );
  await page.evaluate((away) => {
    onpageshow = async ({ persisted }) => {
      const token = await form.tokenize().catch(({ code }) => code);
      await fetch(
        `/report?json=${encodeURIComponent(JSON.stringify({ persisted, token, state: form.state }))}`,
      );
    };
    location.href = away;
  }, shop.serve('<script>onload = () => setTimeout(() => history.back())</script>'));
  expect(await report).toMatchObject({
    persisted: true,
    state: { complete: true },
    token: { card: { last4: '4242' } },
  });
});
