import type { Payment } from '@cardframe/node';
import { money, PRODUCTS } from '../catalogue.ts';
import { type Attempt, isPlaced } from '../order.ts';
import { WAYS } from '../ways.ts';
import { type Html, html } from './html.ts';
import { ownScript, type Page } from './layout.ts';
import { eventsPanel } from './panel.ts';
import { cardName } from './wallet.ts';

interface Headline {
  mark: string;
  title: string;
  note: string;
}

function headlineOf(payment: Payment): Headline {
  if (payment.status === 'processing')
    return { mark: '…', title: 'Payment in progress', note: 'The bank has yet to answer. Do not pay again.' };
  if (isPlaced(payment)) return { mark: '✓', title: 'Thank you', note: 'Your order is paid.' };
  return { mark: '!', title: 'Not paid', note: payment.failure?.message ?? 'The payment was not completed.' };
}

function header({ mark, title, note }: Headline): Html {
  return html`<header>
    <span class="mark" aria-hidden="true">${mark}</span>
    <h1>${title}</h1>
    <p>${note}</p>
  </header>`;
}

function row(name: string, value: Html | string | undefined, kind = ''): Html {
  if (!value) return html``;
  return html`<div class="${kind}">
    <dt>${name}</dt>
    <dd>${value}</dd>
  </div>`;
}

export function receiptPage(order: string, { cart, way, payment }: Attempt): Page {
  const { card, bankAccount, outcome, status } = payment;
  const headline = headlineOf(payment);
  const scripted = WAYS.some(({ path, script }) => path === way && script);
  const lines = PRODUCTS.filter(({ id }) => cart[id]).map(({ id, name, price }) =>
    row(`${cart[id]} × ${name}`, money(cart[id] * price)),
  );
  const facts = [
    row('Order', order),
    row('Card', card && `${cardName(card)}${payment.paymentMethod ? ', saved' : ''}`),
    row('Bank account', bankAccount && `•••• ${bankAccount.last4}`),
    row('3-D Secure', outcome.threeDSecure?.result),
    row('Payment', html`<code id="payment-id">${payment.id}</code>`),
  ];
  return {
    title: headline.title,
    way,
    scripts: scripted ? ownScript('receipt') : undefined,
    main: html`<section class="card receipt" id="receipt" data-status="${status}" aria-label="Receipt">
        ${header(headline)}
        <dl class="sums">${lines} ${row('Total', money(payment.amount), 'total')}</dl>
        <dl class="sums">${facts}</dl>
        ${
          status === 'processing'
            ? html`<a class="button" href="/orders/${order}">Check again</a>`
            : html`<a class="button" href="${way}">Back to the shop</a>`
        }
      </section>
      ${scripted && eventsPanel()}`,
  };
}

export function problemPage(note: string): Page {
  const title = 'That did not work';
  return {
    title,
    main: html`<section class="card receipt">
      ${header({ mark: '!', title, note })}
      <a class="button" href="/">Back to the shop</a>
    </section>`,
  };
}
