import type { CartView, PageData } from '../messages.ts';

export const page = JSON.parse(document.querySelector<HTMLElement>('#page')!.dataset.page!) as PageData;

/** What every checkout draws from, whichever library draws it. */
export interface ShopState {
  cart: CartView;
  busy: boolean;
  failure: string;
}

let state: ShopState = { cart: page.cart, busy: false, failure: page.failure };
const listeners = new Set<(state: ShopState) => void>();

export function getState(): ShopState {
  return state;
}

export function setState(changes: Partial<ShopState>): void {
  state = { ...state, ...changes };
  for (const listener of listeners) listener(state);
}

export function subscribe(listener: (state: ShopState) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function payLabel({ busy, cart }: ShopState): string {
  return busy ? 'Paying…' : `Pay ${cart.totalText}`;
}
