// The same checkout as react-app.js. Its options are reactive, and are changed in place.
import * as cardframe from '@cardframe/vue';
import { computed, createApp, createSSRApp, h, KeepAlive, nextTick, reactive, shallowRef } from 'vue';
import { renderToString } from 'vue/server-renderer';

const props = shallowRef({});
const number = reactive({});
const options = computed(() => reactive({ ...props.value.options }));

const Pay = {
  setup() {
    const state = cardframe.useCardframeState();
    const { tokenize, error } = cardframe.useTokenize();
    const onClick = () =>
      tokenize().then(
        (token) => (globalThis.token = token),
        () => {},
      );
    return () =>
      h('button', { onClick, 'data-complete': state.value.complete, 'data-error': error.value?.code }, 'Pay');
  },
};

const Fields = {
  name: 'Fields',
  render() {
    const { className, tag } = props.value;
    const onFocus = () => (globalThis.heard = tag);
    const ref = (handle) => (globalThis.handle = handle);
    return h('div', [
      h(cardframe.NumberField, { id: 'number', class: className, options: number, onFocus, ref }),
      h(cardframe.ExpiryField),
      h(cardframe.CvvField),
    ]);
  },
};
const Elsewhere = { render: () => h('p', 'Elsewhere') };

const App = (account) => ({
  render() {
    const { away, kept, gone } = props.value;
    const view = () => h(away ? Elsewhere : Fields);
    const form = () =>
      h(cardframe.CardframeForm, { options: options.value }, () => [
        kept ? h(KeepAlive, null, view) : view(),
        h(Pay),
      ]);
    return h(cardframe.CardframeProvider, account, () => (gone ? [] : form()));
  },
});

export const serverRender = (account) => renderToString(createSSRApp(App(account)));

export function start(account) {
  const container = document.getElementById('app');
  (container.firstChild ? createSSRApp : createApp)(App(account)).mount(container);
  globalThis.render = (next) => {
    for (const name in number) delete number[name];
    Object.assign(number, next.number);
    props.value = next;
    return nextTick();
  };
}

export { version } from 'vue';
