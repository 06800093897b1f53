import { type Form, FORM_EVENTS, type FormEvents, type FormOptions, type FormState } from '@cardframe/js';
import { defineComponent, watchEffect } from 'vue';
import type { Component } from './component.ts';
import { provideCardframeForm, useCardframeState } from './composables.ts';

interface Props {
  options?: FormOptions;
}

type Exposed = Pick<Form, 'tokenize' | 'clear'> & { state: FormState };

/** Joins the fields inside it into one form. It renders no element of its own. Its slot gets what its ref has. */
export const CardframeForm = /* @__PURE__ */ defineComponent(
  (props: Props, { emit, expose, slots }) => {
    const form = provideCardframeForm(() => props.options);
    const state = useCardframeState(form);
    const exposed: Exposed = {
      // A getter, so that only a slot that reads the state renders again with it.
      get state() {
        return state.value;
      },
      tokenize: (extra) => form.value.tokenize(extra),
      clear: () => form.value.clear(),
    };
    watchEffect(() => {
      for (const event of FORM_EVENTS) form.value.on(event, (payload) => emit(event, payload));
    });
    expose(exposed);
    return () => slots.default?.(exposed);
  },
  { name: 'CardframeForm', props: ['options'], emits: [...FORM_EVENTS] },
) as unknown as Component<Props, FormEvents, Exposed & { $slots: { default?(form: Exposed): unknown } }>;
