import type { CardSummary, PaymentMethod } from '@cardframe/node';
import type { PageData } from '../../messages.ts';
import { type Html, html } from './html.ts';
import { link } from './layout.ts';

export function cardName({ brand, last4 }: CardSummary): string {
  const words = brand.replaceAll('-', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());
  return `${words} •••• ${last4}`;
}

export function wallet({ way, paymentMethod }: PageData, cards: PaymentMethod[]): Html {
  const rows = cards.map(({ id, card }) => {
    const name = cardName(card!);
    return html`<li>
      ${link(`${way}?card=${id}`, id === paymentMethod, name)}
      <button class="muted" name="card" value="${id}" aria-label="Remove ${name}">Remove</button>
    </li>`;
  });
  return html`<form method="post" action="/cards/remove" aria-label="Saved cards">
    <input type="hidden" name="way" value="${way}" />
    <ul class="wallet">
      ${rows}
      <li>${link(way, !paymentMethod, 'A new card')}</li>
    </ul>
  </form>`;
}
