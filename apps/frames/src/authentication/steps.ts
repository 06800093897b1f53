import type { AuthenticationState, BrowserAnswer } from '@cardframe/protocol/http/authentication';
import { browserFacts } from '../shared/browser-facts.ts';
import { pageOrigin } from '../shared/page.ts';
import { runMethod } from './bank-frame.ts';
import { ask, data, hurry, pause } from './client.ts';
import type { View } from './view.ts';

/** Does each step that the service asks for, until it has a result. */
export async function followSteps(view: View, first: AuthenticationState): Promise<AuthenticationState> {
  // The page that the bank returns to says so. That is a reason to ask the service, and no more.
  addEventListener('message', ({ origin }) => origin === location.origin && hurry());
  let shown = '';
  let state = first;
  while (!state.status) {
    const { step } = state;
    if (step?.type === 'browser_data' || step?.type === 'method') {
      const answer: BrowserAnswer = {
        type: step.type,
        completed: step.type === 'method' ? await runMethod(step) : undefined,
        browser: browserFacts(),
        acceptHeader: data.acceptHeader,
        pageOrigin: pageOrigin || undefined,
      };
      state = await ask('answer', answer);
      if (state.step?.type !== step.type) continue;
    } else if (step && JSON.stringify(step) !== shown) {
      shown = JSON.stringify(step);
      view.showBank(step);
      // This window is on its way to the bank, and another navigation would stop it.
      if (data.role === 'redirect') return state;
    }
    await pause();
    state = await ask('state');
  }
  return state;
}
