import {
  type CardframeError,
  followOptions,
  type Form,
  type FormOptions,
  type FormState,
  type Token,
  type TokenizeExtra,
} from '@cardframe/js';
import {
  type InjectionKey,
  type MaybeRefOrGetter,
  onScopeDispose,
  provide,
  type Ref,
  shallowRef,
  toValue,
  watch,
  watchEffect,
} from 'vue';
import { injectRequired } from './component.ts';
import { useCardframe } from './provider.ts';

type FormRef = Readonly<Ref<Form>>;

const KEY: InjectionKey<FormRef> = /* @__PURE__ */ Symbol();

/** Makes a form for the fields below this component, as `<CardframeForm>` does. It is replaced if the key changes. */
export function provideCardframeForm(options?: MaybeRefOrGetter<FormOptions | undefined>): FormRef {
  const cardframe = useCardframe();
  let follow: (changed: FormOptions | undefined) => void;

  function create(): Form {
    const made = cardframe.value.form(toValue(options));
    follow = followOptions(made, toValue(options));
    return made;
  }

  const form = shallowRef(create());
  watch(cardframe, () => {
    form.value.destroy();
    form.value = create();
  });
  watchEffect(() => follow(toValue(options)));
  onScopeDispose(() => form.value.destroy());
  provide(KEY, form);
  return form;
}

export function useCardframeForm(): FormRef {
  return injectRequired(KEY, 'CardframeForm');
}

export function useCardframeState(form: FormRef = useCardframeForm()): Readonly<Ref<FormState>> {
  const state = shallowRef(form.value.state);
  watchEffect((onCleanup) => {
    state.value = form.value.state;
    onCleanup(form.value.on('change', (next) => (state.value = next)));
  });
  return state;
}

export interface Tokenizer {
  /** Rejects as `form.tokenize()` does. */
  tokenize(extra?: TokenizeExtra): Promise<Token>;
  pending: Readonly<Ref<boolean>>;
  /** Why the latest call failed. */
  error: Readonly<Ref<CardframeError | null>>;
}

export function useTokenize(form: FormRef = useCardframeForm()): Tokenizer {
  const pending = shallowRef(false);
  const error = shallowRef<CardframeError | null>(null);
  return {
    pending,
    error,
    async tokenize(extra) {
      pending.value = true;
      error.value = null;
      try {
        return await form.value.tokenize(extra);
      } catch (failure) {
        error.value = failure as CardframeError;
        throw failure;
      } finally {
        pending.value = false;
      }
    },
  };
}
