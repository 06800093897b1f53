import type { Action } from '@cardframe/node';

/** What the shop's server tells its pages. */
export interface CartView {
  order: string;
  quantities: Record<string, number>;
  /** In cents. */
  total: number;
  totalText: string;
}

export interface PageData {
  key: string;
  origin: string;
  shopName: string;
  currency: string;
  /** The path of this checkout. */
  way: string;
  cart: CartView;
  /** The saved card that the visitor chose. */
  paymentMethod?: string;
  /** Why the last try failed, after a redirect. */
  failure: string;
}

export type Outcome =
  | { next: 'receipt'; url: string }
  | { next: 'authenticate'; action: Action }
  | { next: 'retry'; message: string; cart?: CartView };
