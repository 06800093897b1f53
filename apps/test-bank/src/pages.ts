import { hash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import type { Entry } from './ledger.ts';
import { PASSING_CODE } from './scenarios.ts';

const STYLE = `
*{box-sizing:border-box}
body{margin:0;font:14px/1.4 system-ui,sans-serif;color:#16233a;background:#fff}
header{display:flex;justify-content:space-between;align-items:center;padding:10px 16px;background:#0b3a6f;color:#fff}
header b{font:700 17px Georgia,serif}
header span{font-size:11px;border:1px solid;border-radius:3px;padding:1px 6px}
main{max-width:420px;margin:auto;padding:12px 16px}
h1{margin:0 0 8px;font-size:18px}
dl{display:grid;grid-template-columns:auto 1fr;gap:2px 12px;margin:0 0 10px;padding:8px 12px;background:#eef3f9;border-radius:6px}
dt{color:#4a5870}
dd{margin:0;text-align:end;font-weight:600;overflow-wrap:anywhere}
label{display:block;font-weight:600}
p{margin:2px 0 6px;color:#4a5870}
input,button{font:inherit;font-size:16px;height:42px;border-radius:6px}
input{width:100%;padding:0 12px;border:1px solid #66748c;letter-spacing:.2em}
div{display:flex;gap:8px;margin-top:12px}
button{flex:1;border:1px solid #0b3a6f;background:#0b3a6f;color:#fff;cursor:pointer}
button+button{background:#fff;color:#0b3a6f}`;
const SUBMIT = 'document.forms[0].submit()';

const allow = (source: string): string => `'sha256-${hash('sha256', source, 'base64')}'`;
const POLICY = `default-src 'none'; base-uri 'none'; style-src ${allow(STYLE)}; script-src ${allow(SUBMIT)}`;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function page(main: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1"><title>Test Bank</title><style>${STYLE}</style>
<header><b>Test Bank</b><span>No real money</span></header><main>${main}</main></html>`;
}

export function sendPage(reply: FastifyReply, html: string): FastifyReply {
  return reply
    .headers({ 'content-security-policy': POLICY, 'cache-control': 'no-store' })
    .type('text/html; charset=utf-8')
    .send(html);
}

export function messagePage(message: string): string {
  return page(`<h1>${escape(message)}</h1>`);
}

/** A page that posts `fields` to `url` at once. */
export function postingPage(url: string, fields: Record<string, string>): string {
  const inputs = Object.entries(fields).map(
    ([name, value]) => `<input type="hidden" name="${name}" value="${escape(value)}">`,
  );
  return page(
    `<form method="post" action="${escape(url)}">${inputs.join('')}</form><script>${SUBMIT}</script>`,
  );
}

export function challengePage({ merchantName, amount, currency, decimals, last4, report }: Entry): string {
  const price = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  }).format(amount / 10 ** decimals);
  return page(`<h1>Approve this payment</h1>
<dl><dt>Merchant</dt><dd>${escape(merchantName)}</dd><dt>Amount</dt><dd>${escape(price)}</dd>
<dt>Card</dt><dd>•••• ${escape(last4)}</dd></dl>
<form method="post" action="/3ds/answer">
<input type="hidden" name="transaction" value="${report.acsTransID}">
<label for="code">Verification code</label>
<p id="hint">A real bank would text you one. Here, ${PASSING_CODE} passes.</p>
<input id="code" name="code" inputmode="numeric" autocomplete="one-time-code" aria-describedby="hint">
<div><button name="choice" value="confirm">Confirm</button><button name="choice" value="cancel">Cancel</button></div>
</form>`);
}
