import type { en } from './languages/en.ts';

/** The name of one of the checkout's own texts. In a text, `{name}` is the shop's name and `{amount}` the amount. */
export type Text = keyof typeof en;
export type CheckoutWords = Record<Text, string>;
