import type { PaymentMethod } from '@cardframe/node';
import { fieldsFor } from '../../fields.ts';
import type { PageData } from '../../messages.ts';
import type { Way } from '../ways.ts';
import { cartCard } from './cart.ts';
import { type Html, html } from './html.ts';
import { ownScript, type Page } from './layout.ts';
import { eventsPanel, markupPanel } from './panel.ts';
import { testCards } from './test-cards.ts';
import { wallet } from './wallet.ts';

const DISPLAYS = ['Dialog', 'Popup', 'Inline', 'Redirect'];

/** `declarative` adds the attributes by which the script tag runs the form by itself. */
function cardForm({ paymentMethod, cart, way, failure }: PageData, declarative: boolean): Html {
  const mark = (name: string, value: string | object = {}): Html | false =>
    declarative &&
    html`data-cardframe-${name}="${typeof value === 'string' ? value : JSON.stringify(value)}"`;
  const fields = fieldsFor(paymentMethod).map(
    ({ type, label, width, options }) =>
      html`<div class="${width}">
        <label class="label" for="${type}">${label}</label>
        <div class="field" id="${type}" ${mark('field', type)} ${mark('options', options)}></div>
        <p class="field-error" id="${type}-error" ${mark('error', type)}></p>
      </div>`,
  );
  return html`<form id="checkout" method="post" action="/pay" ${mark('options', { paymentMethod })}>
    ${
      declarative &&
      html`<input type="hidden" name="way" value="${way}" />
        <input type="hidden" name="order" value="${cart.order}" />
        <input type="hidden" name="total" value="${cart.total}" />`
    }
    <div class="fields">${fields}</div>
    ${!paymentMethod && html`<label class="save"><input type="checkbox" name="save" /> Save this card</label>`}
    <button class="button" id="pay">Pay ${cart.totalText}</button>
    <p class="failure" id="failure" role="alert" ${mark('error', '')}>${failure}</p>
  </form>`;
}

function displayChooser(): Html {
  const choices = DISPLAYS.map(
    (name, index) =>
      html`<label>
        <input type="radio" name="display" value="${name.toLowerCase()}" ${index === 0 && html`checked`} />
        ${name}
      </label>`,
  );
  return html`<div id="challenge"></div>
    <fieldset class="displays">
      <legend class="label">Show 3-D Secure as</legend>
      ${choices}
    </fieldset>`;
}

function paymentArea({ script }: Way, data: PageData): Html {
  if (!script || script === 'script-tag') return cardForm(data, !script);
  return html`<div id="checkout"></div>
    ${script === 'prebuilt' && html`<p class="failure" id="failure" role="alert">${data.failure}</p>`}`;
}

function scriptsOf({ script }: Way, { origin, key }: PageData): Html {
  const src = `${origin}/v1/cardframe.js`;
  if (!script) return html`<script src="${src}" data-key="${key}"></script>`;
  const bundled = script === 'react' || script === 'vue';
  return html`${!bundled && html`<script src="${src}"></script>`} ${ownScript(script)}`;
}

export function checkoutPage(way: Way, data: PageData, cards: PaymentMethod[]): Page {
  const scripted = Boolean(way.script);
  const prebuilt = way.script === 'prebuilt';
  const hasWallet = !prebuilt && cards.length > 0;
  return {
    title: `Checkout: ${way.name}`,
    way: way.path,
    scripts: scriptsOf(way, data),
    main: html`<h1 class="for-readers" id="page" data-page="${JSON.stringify(data)}">Checkout</h1>
      ${cartCard(data)}
      <section class="card payment" aria-labelledby="payment-title">
        <h2 id="payment-title">Payment</h2>
        ${hasWallet && wallet(data, cards)} ${paymentArea(way, data)} ${scripted && displayChooser()}
      </section>
      ${testCards({ copyButtons: scripted, accounts: prebuilt })}
      ${scripted ? eventsPanel() : markupPanel(data.origin)}`,
  };
}
