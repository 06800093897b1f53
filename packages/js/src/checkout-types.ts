import type { CardframeError } from './error.ts';
import type { FormOptions, Strings } from './fields/options.ts';
import type { Token } from '@cardframe/protocol/frames/token';

/** Colours are opaque CSS colours. */
export interface CheckoutTheme {
  /** Default: `auto`, the shopper's setting. With a `background`, that colour decides. */
  mode?: 'light' | 'dark' | 'auto';
  /** The button, the chosen tab and the focus ring. */
  accent?: string;
  background?: string;
  text?: string;
  danger?: string;
  /** Of the corners, 0 to 24 pixels. */
  radius?: number;
  /** A system font, or one that the operator added. */
  fontFamily?: string;
}

/** A payment is one, and so is the result of `authenticate()`. */
export interface CheckoutOutcome {
  /** `succeeded`, `authorized` and `processing` end the checkout. Any other lets the shopper try again. */
  status: string;
  /** A known code is shown in the shopper's language. Otherwise the message is shown as it is. */
  failure?: { code?: string; message?: string } | null;
}

/** What `checkout.update()` can change. */
export interface CheckoutChanges extends Pick<FormOptions, 'brands' | 'preferredNetworks' | 'session'> {
  /** The shop's name. */
  name?: string;
  description?: string;
  /** An image's URL. Your page downloads it, so one on another origin needs CORS. */
  logo?: string;
  /** In minor units, with `currency`. It is only shown: your server decides what is charged. */
  amount?: number;
  currency?: string;
  /** A tab for each. Default: `['card']`. */
  methods?: readonly ('card' | 'ach' | 'iban')[];
  /** What else to ask for. It travels inside the token. */
  collect?: readonly ('name' | 'postalCode' | 'address')[];
  /** The country that the address starts with, such as `DE`. */
  country?: string;
  /** The button's label, where `{amount}` stands for the amount. `false` leaves it to your button and `submit()`. */
  button?: string | false;
  /** Your own debit authorisation. `{name}` and `{amount}` are filled in. */
  consent?: { ach?: string; iban?: string };
  theme?: CheckoutTheme;
  /** As for a form, with the checkout's own wording under `texts`. */
  strings?: Omit<Strings, 'title'> & { texts?: Record<string, string> };
  onReady?(): void;
  onBusy?(busy: boolean): void;
  /** Pay with the token on your server. The checkout stays busy until this settles. */
  onToken?(token: Token): CheckoutOutcome | void | Promise<CheckoutOutcome | void>;
  onSuccess?(token: Token): void;
  /** Runs once, however the checkout went away. */
  onClose?(): void;
  /** Default: the error is reported as uncaught. */
  onError?(error: CardframeError): void;
}

export interface CheckoutOptions extends CheckoutChanges, Pick<FormOptions, 'locale' | 'timeout'> {
  /** An element or its selector. Without one, the checkout opens in a dialog. */
  container?: string | Element;
}

export interface Checkout {
  /** Does what the checkout's own button does. */
  submit(): void;
  /** Changes the options named, and keeps what was typed. One set to `undefined` goes back to its default. */
  update(changes: CheckoutChanges): void;
  /** Removes the checkout, and what was typed with it. */
  close(): void;
}
