import {
  type Action,
  authenticate,
  type AuthenticateOptions,
  type AuthenticationResult,
} from './authenticate.ts';
import type { Checkout, CheckoutOptions } from './checkout-types.ts';
import { createCheckout } from './checkout.ts';
import type { FormOptions } from './fields/options.ts';
import { type DirectTokenization, tokenizeDirectly } from './direct.ts';
import type { Account } from './embed.ts';
import { refuse } from './error.ts';
import { createForm } from './fields/form.ts';
import type { Form } from './fields/types.ts';
import { checkName } from './options.ts';
import type { Token } from '@cardframe/protocol/frames/token';

export interface CardframeOptions {
  /** The publishable key, `pk_...`. */
  key: string;
  /** Where the service runs. The script tag knows this by itself. */
  origin: string;
}

export interface Cardframe {
  form(options?: FormOptions): Form;
  /** Shows the prebuilt form, in a container or in a dialog. */
  checkout(options?: CheckoutOptions): Checkout;
  /** Takes the shopper through 3-D Secure for a payment that `requires_action`. */
  authenticate(action: Action, options?: AuthenticateOptions): Promise<AuthenticationResult>;
  /** For merchants who own their inputs. Off unless the operator turns it on. */
  tokenize(details: DirectTokenization): Promise<Token>;
}

function readAccount(options: CardframeOptions): Account {
  const key = String(options?.key).trim();
  if (!/^pk_\w+$/.test(key)) {
    const secret = key.startsWith('sk_') ? 'Never put a secret key in a page. ' : '';
    refuse(`${secret}Pass your publishable key (pk_...) as "key".`, 'invalid_key');
  }
  for (const name in options) checkName('option', name, ['key', 'origin']);
  if (!/^https?:\/\/[^/]/.test(options.origin))
    refuse('Pass your service\'s URL as "origin".', 'invalid_origin');
  return { key, origin: new URL(options.origin).origin };
}

export function Cardframe(options: CardframeOptions): Cardframe {
  const account = readAccount(options);
  return {
    form: (formOptions) => createForm(account, formOptions),
    checkout: (checkoutOptions) => createCheckout(account, checkoutOptions),
    authenticate: (action, how) => authenticate(account, action, how),
    tokenize: (details) => tokenizeDirectly(account, details),
  };
}
