import {
  CardframeProvider,
  CvvField,
  ExpiryField,
  NumberField,
  provideCardframeForm,
  useCardframe,
  useCardframeState,
} from '@cardframe/vue';
import { createApp, defineComponent, h, onScopeDispose, shallowRef, type VNode } from 'vue';
import { type FieldRow, fieldsFor } from '../fields.ts';
import { logForm } from './events-panel.ts';
import { pay, showLoadFailure } from './pay.ts';
import { getState, page, payLabel, subscribe } from './state.ts';
import { runSurroundings } from './surroundings.ts';

const COMPONENTS = { number: NumberField, expiry: ExpiryField, cvv: CvvField };

// Render functions, so that the type checker sees all of it and the build needs no template compiler.
const Checkout = defineComponent(() => {
  const cardframe = useCardframe();
  const form = provideCardframeForm({ paymentMethod: page.paymentMethod });
  const state = useCardframeState(form);
  const shop = shallowRef(getState());
  onScopeDispose(subscribe((next) => (shop.value = next)));
  onScopeDispose(logForm(form.value));

  function onSubmit(event: Event): void {
    event.preventDefault();
    void pay(cardframe.value, form.value, new FormData(event.target as HTMLFormElement).has('save'));
  }

  function labelledField({ type, label, width, options }: FieldRow): VNode {
    return h('div', { key: type, class: width }, [
      h('label', { class: 'label', for: type }, label),
      h(COMPONENTS[type], { class: 'field', id: type, options, onError: showLoadFailure }),
      h('p', { class: 'field-error', id: `${type}-error` }, state.value.fields[type]?.error?.message),
    ]);
  }

  return () =>
    h('form', { onSubmit }, [
      h('div', { class: 'fields' }, fieldsFor(page.paymentMethod).map(labelledField)),
      !page.paymentMethod &&
        h('label', { class: 'save' }, [h('input', { type: 'checkbox', name: 'save' }), 'Save this card']),
      h('button', { class: 'button', id: 'pay', 'aria-disabled': shop.value.busy }, payLabel(shop.value)),
      h('p', { class: 'failure', id: 'failure', role: 'alert' }, shop.value.failure),
    ]);
});

const account = { publishableKey: page.key, origin: page.origin };
createApp(() => h(CardframeProvider, account, () => h(Checkout))).mount('#checkout');
runSurroundings();
