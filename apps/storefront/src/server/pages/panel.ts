import { type Html, html } from './html.ts';

function panel(title: string, note: string, content: Html): Html {
  return html`<section class="card panel" aria-labelledby="panel-title">
    <h2 id="panel-title">${title}</h2>
    <p class="muted">${note}</p>
    ${content}
  </section>`;
}

export function eventsPanel(): Html {
  return panel(
    'What this page sees',
    'Live events from the fields. Open any of them: the card number and code are never there.',
    html`<ol class="events" id="events" tabindex="0" aria-label="Events"></ol>`,
  );
}

/** For the page that has no script to show events with. */
export function markupPanel(origin: string): Html {
  const markup = `<form method="post" action="/pay">
  <div data-cardframe-field="number"></div>
  <div data-cardframe-field="expiry"></div>
  <div data-cardframe-field="cvv"></div>
  <button>Pay</button>
</form>

<script
  src="${origin}/v1/cardframe.js"
  data-key="pk_test_..."></script>`;
  return panel(
    'All that it takes',
    'This page has no script of its own. On submit the form gains a hidden cardframeToken, and that is all the server gets of the card.',
    html`<pre>${markup}</pre>`,
  );
}
