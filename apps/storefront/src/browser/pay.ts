import type { AuthenticateOptions, Cardframe, CardframeError, Form, Token } from '@cardframe/js';
import type { Outcome } from '../messages.ts';
import { logEvent } from './events-panel.ts';
import { ask } from './server.ts';
import { getState, page, setState } from './state.ts';

function chosenDisplay(): AuthenticateOptions {
  const { value } = document.querySelector<HTMLInputElement>('[name="display"]:checked')!;
  if (value === 'inline') return { display: value, container: '#challenge' };
  return { display: value as 'dialog' | 'popup' | 'redirect' };
}

/** Spends a token on the order, through 3-D Secure if the bank asks. Rejects with words for the shopper. */
export async function spend(cardframe: Cardframe, token: Token, save: boolean): Promise<string> {
  const { card, bankAccount } = token;
  logEvent('token', `${card?.brand ?? 'account'} •••• ${(card ?? bankAccount)?.last4}`, token);
  const { order, total } = getState().cart;
  let outcome = await ask<Outcome>('/pay', { way: page.way, order, total, cardframeToken: token.id, save });
  if (outcome.next === 'authenticate') {
    const result = await cardframe.authenticate(outcome.action, chosenDisplay());
    logEvent('3-D Secure', result.status, result);
    // That result is a hint. The server's record decides.
    outcome = await ask<Outcome>(`/orders/${order}/outcome`);
  }
  if (outcome.next === 'receipt') return outcome.url;
  if (outcome.next === 'authenticate') throw new Error('Your bank has not confirmed the payment. Try again.');
  if (outcome.cart) setState({ cart: outcome.cart });
  throw new Error(outcome.message);
}

/** What the Pay button does, in every checkout that has its own. */
export async function pay(cardframe: Cardframe, form: Form, save: boolean): Promise<void> {
  if (getState().busy) return;
  setState({ busy: true, failure: '' });
  try {
    // The page stays busy until the receipt has loaded.
    location.assign(await spend(cardframe, await form.tokenize(), save));
  } catch (error) {
    const { code, message } = error as CardframeError;
    // A field's own error is already shown under it.
    setState({ busy: false, failure: code === 'invalid_fields' ? '' : message });
  }
}

export function showLoadFailure(error: CardframeError): void {
  setState({ failure: error.message });
}
