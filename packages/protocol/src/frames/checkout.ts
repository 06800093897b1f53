import type { Token } from '../http/tokens.ts';
import * as z from './schema.ts';

// What the page and the checkout's frame tell each other. Pinned scripts go on sending these: add only what is optional.

const text = z.optional(z.string);
const flag = z.optional(z.boolean);
const count = z.optional(z.number);
const names = z.optional(z.array(z.string));
const texts = z.optional(z.record(z.string));

export const checkoutTheme = {
  mode: text,
  accent: text,
  background: text,
  text,
  danger: text,
  radius: count,
  fontFamily: text,
};
export const checkoutStrings = { labels: texts, placeholders: texts, errors: texts, texts };
export const checkoutConsent = { ach: text, iban: text };

/** The merchant's options. A container or a callback arrives as `true`. */
export const checkoutOptions = {
  container: flag,
  name: text,
  description: text,
  logo: text,
  amount: count,
  currency: text,
  locale: text,
  methods: names,
  collect: names,
  country: text,
  /** A label, or false. */
  button: z.optional(z.unknown),
  consent: z.optional(z.object(checkoutConsent)),
  theme: z.optional(z.object(checkoutTheme)),
  strings: z.optional(z.object(checkoutStrings)),
  brands: names,
  preferredNetworks: names,
  session: text,
  timeout: count,
  onReady: flag,
  onBusy: flag,
  onToken: flag,
  onSuccess: flag,
  onClose: flag,
  onError: flag,
};

/** What `onToken` gave back: a payment, or the result of a challenge. */
export const checkoutOutcome = z.optional(
  z.object({ status: text, failure: z.optional(z.object({ code: text, message: text })) }),
);

const nothing = z.optional(z.object({}));

export const pageToCheckout = {
  configure: z.string,
  submit: nothing,
} satisfies Record<keyof PageToCheckout, z.Schema>;

export interface PageToCheckout {
  /** All the options, each time, as JSON. A button's data attributes come under `attributes`. */
  configure(options: string): void;
  submit(): void;
}

export type CheckoutCallback =
  | [name: 'onReady']
  | [name: 'onBusy', busy: boolean]
  | [name: 'onToken' | 'onSuccess', token: Token];

export interface CheckoutToPage {
  /** The frame's title, and the style of whatever holds it: the dialog, or else the frame itself. */
  layout(layout: { title: string; style: Record<string, string> }): void;
  /** Runs one of the merchant's callbacks, and gives its result. */
  run(callback: CheckoutCallback): unknown;
  /** Downloads the logo, since the frame speaks to the service alone. */
  logo(url: string): Blob;
  /** Escape was pressed in an inline checkout. */
  escape(): void;
  close(): void;
}
