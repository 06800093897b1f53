import type { PageData } from '../../messages.ts';
import { money, type Product, PRODUCTS } from '../catalogue.ts';
import { type Html, html } from './html.ts';

function productRow({ id, name, detail, price }: Product, quantity = 0): Html {
  return html`<li class="product">
    <img src="/assets/${id}.svg" alt="" width="84" height="84" />
    <div class="about">
      <h3>${name}</h3>
      <p class="muted">${detail}</p>
    </div>
    <span>${money(price)}</span>
    <div class="stepper">
      <button name="remove" value="${id}" aria-label="Remove one ${name}">−</button>
      <output data-quantity="${id}" aria-label="${name} in the cart">${quantity}</output>
      <button name="add" value="${id}" aria-label="Add one ${name}">+</button>
    </div>
  </li>`;
}

export function cartCard({ cart, way }: PageData): Html {
  return html`<form class="card" id="cart" method="post" action="/cart" aria-labelledby="cart-title">
    <h2 id="cart-title">Your cart</h2>
    <input type="hidden" name="way" value="${way}" />
    <ul>
      ${PRODUCTS.map((product) => productRow(product, cart.quantities[product.id]))}
    </ul>
    <dl class="sums">
      <div>
        <dt>Delivery</dt>
        <dd>Free</dd>
      </div>
      <div class="total">
        <dt>Total</dt>
        <dd id="total">${cart.totalText}</dd>
      </div>
    </dl>
  </form>`;
}
