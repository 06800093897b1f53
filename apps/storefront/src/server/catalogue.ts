export const SHOP_NAME = 'Kiln & Fern';
export const CURRENCY = 'EUR';

/** Prices are in cents. The browser never names one. */
export const PRODUCTS = [
  { id: 'mug', name: 'Morning mug', detail: 'Rust glaze, 350 ml', price: 2400 },
  { id: 'teapot', name: 'Fern teapot', detail: 'Cane handle, 900 ml', price: 5800 },
  { id: 'vase', name: 'Bud vase', detail: 'Cobalt, 14 cm', price: 1850 },
] as const;
export type Product = (typeof PRODUCTS)[number];

export type Cart = Readonly<Record<Product['id'], number>>;

/** Not empty, so that a visitor can try paying at once. */
export const FIRST_CART: Cart = { mug: 1, teapot: 0, vase: 1 };
const MOST_OF_ONE = 9;

export function withMore(cart: Cart, product: Product['id'], change: number): Cart {
  return { ...cart, [product]: Math.min(MOST_OF_ONE, Math.max(0, cart[product] + change)) };
}

export function totalOf(cart: Cart): number {
  return PRODUCTS.reduce((sum, { id, price }) => sum + price * cart[id], 0);
}

const euros = new Intl.NumberFormat('en-IE', { style: 'currency', currency: CURRENCY });

export function money(cents: number): string {
  return euros.format(cents / 100);
}
