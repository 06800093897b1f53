// A checkout whose every prop the test sets, through `window.render(props)`.
import * as cardframe from '@cardframe/react';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';

const { createElement: h, StrictMode } = React;

function Pay() {
  const { complete } = cardframe.useCardframeState();
  const { tokenize, error } = cardframe.useTokenize();
  const pay = () =>
    tokenize().then(
      (token) => (globalThis.token = token),
      () => {},
    );
  return h('button', { onClick: pay, 'data-complete': complete, 'data-error': error?.code }, 'Pay');
}

function Fields({ number, className, tag }) {
  const onFocus = () => (globalThis.heard = tag);
  const ref = (handle) => (globalThis.handle = handle);
  return [
    h(cardframe.NumberField, { key: 1, id: 'number', className, options: { ...number }, onFocus, ref }),
    h(cardframe.ExpiryField, { key: 2 }),
    h(cardframe.CvvField, { key: 3 }),
  ];
}

function App({ account, options, away, kept, hidden, gone, ...rest }) {
  const fields = !away && h(Fields, rest);
  const view = React.Activity ? h(React.Activity, { mode: hidden ? 'hidden' : 'visible' }, fields) : fields;
  const form = h(cardframe.CardframeForm, { options: { ...options }, keepAlive: kept }, view, h(Pay));
  return h(StrictMode, null, h(cardframe.CardframeProvider, account, !gone && form));
}

export const serverRender = async (account) => renderToString(h(App, { account }));

export function start(account) {
  const container = document.getElementById('app');
  const root = container.firstChild ? hydrateRoot(container, h(App, { account })) : createRoot(container);
  globalThis.render = (props) => flushSync(() => root.render(h(App, { account, ...props })));
  if (!container.firstChild) render({});
}

export const { version } = React;
