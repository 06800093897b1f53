import { type Html, html } from './html.ts';

const CARDS = {
  Approved: '4242 4242 4242 4242',
  '3-D Secure challenge': '4000 0000 0000 3220',
  '3-D Secure, no challenge': '4000 0000 0000 3055',
  Declined: '4000 0000 0000 0002',
  'Insufficient funds': '4000 0000 0000 9995',
  Expired: '4000 0000 0000 0069',
  'No answer at first': '4000 0000 0000 0119',
  'Two networks': '4000 0025 0000 1001',
};
const ACCOUNTS = {
  'Bank debit': 'DE89 3704 0044 0532 0130 00',
  'Bank debit, returned': 'DE62 3704 0044 0532 0130 01',
};

/** There is no "fill in" button, since a page cannot write to the fields. */
export function testCards(show: { copyButtons: boolean; accounts: boolean }): Html {
  const rows = Object.entries({ ...CARDS, ...(show.accounts && ACCOUNTS) }).map(
    ([outcome, number]) =>
      html`<li>
        <span>${outcome}</span>
        <code>${number}</code>
        ${
          show.copyButtons &&
          html`<button type="button" data-copy="${number}" aria-label="Copy ${number}">Copy</button>`
        }
      </li>`,
  );
  return html`<section class="card test-cards" aria-labelledby="test-cards-title">
    <h2 id="test-cards-title">Test cards</h2>
    <p class="muted">Any future date and any security code. The bank's verification code is 123456.</p>
    <ul>
      ${rows}
    </ul>
    <p class="for-readers" id="copied" role="status"></p>
  </section>`;
}
