import { setTimeout as delay } from 'node:timers/promises';
import type { Frame, Locator, Page } from '@playwright/test';

export interface ChallengeOptions {
  /** Milliseconds to wait for the bank's page. Default: 30,000. */
  timeout?: number;
}

const RIGHT_CODE = '123456';
const WRONG_CODE = '000000';
const POLL_INTERVAL = 50;
const POPUP_URL = /\/v1\/authentications\/.*[?&]popup=/;

function codeInput(frame: Frame): Locator {
  return frame.getByRole('textbox', { name: 'Verification code' });
}

async function isPopupOf(page: Page, other: Page): Promise<boolean> {
  const opener = await other.opener();
  // A Cross-Origin-Opener-Policy cuts a popup off from its opener.
  return opener ? opener === page : POPUP_URL.test(other.url());
}

async function framesWithPopups(page: Page): Promise<Frame[]> {
  const frames = page.frames();
  for (const other of page.context().pages())
    if (await isPopupOf(page, other)) frames.push(...other.frames());
  return frames;
}

async function showsChallenge(frame: Frame): Promise<boolean> {
  // A shop may have a "Verification code" of its own, so the page must also be the bank's kind of form.
  const marks = [codeInput(frame), frame.getByRole('button', { name: 'Confirm', exact: true })];
  // Frames come and go while a challenge starts.
  const shown = await Promise.all(marks.map((mark) => mark.isVisible().catch(() => false)));
  return shown.every(Boolean);
}

/** Waits for the test bank's challenge, in any display, and gives the frame that shows it. */
export async function findChallenge(page: Page, { timeout = 30_000 }: ChallengeOptions = {}): Promise<Frame> {
  const deadline = Date.now() + timeout;
  do {
    // Innermost first.
    for (const frame of (await framesWithPopups(page)).reverse())
      if (await showsChallenge(frame)) return frame;
    await delay(POLL_INTERVAL);
  } while (Date.now() < deadline && !page.isClosed());
  throw new Error(
    `No 3-D Secure challenge appeared within ${timeout} ms. Pay with testCards.challenge, and have the page call cardframe.authenticate().`,
  );
}

async function answer(page: Page, button: string, code: string, options?: ChallengeOptions): Promise<void> {
  const frame = await findChallenge(page, options);
  await codeInput(frame).fill(code);
  try {
    // By keyboard: Chromium can send a click to the wrong frame just after a cross-site one appears.
    await frame.getByRole('button', { name: button, exact: true }).press('Enter');
    await codeInput(frame).waitFor({ state: 'hidden' });
  } catch (error) {
    // The answer closes the dialog or the popup, at times before Playwright is done with it.
    if (!frame.isDetached() && !frame.page().isClosed()) throw error;
  }
}

export function passChallenge(page: Page, options?: ChallengeOptions): Promise<void> {
  return answer(page, 'Confirm', RIGHT_CODE, options);
}

export function failChallenge(page: Page, options?: ChallengeOptions): Promise<void> {
  return answer(page, 'Confirm', WRONG_CODE, options);
}

/** Presses the bank's own Cancel button. */
export function cancelChallenge(page: Page, options?: ChallengeOptions): Promise<void> {
  return answer(page, 'Cancel', '', options);
}
