import { Cardframe } from '@cardframe/js';
import {
  computed,
  type ComputedRef,
  defineComponent,
  type DefineSetupFnComponent,
  type InjectionKey,
  provide,
} from 'vue';
import { injectRequired } from './component.ts';

interface Props {
  publishableKey: string;
  /** Where the service runs. */
  origin: string;
}

const KEY: InjectionKey<ComputedRef<Cardframe>> = /* @__PURE__ */ Symbol();

export const CardframeProvider: DefineSetupFnComponent<Props> = /* @__PURE__ */ defineComponent(
  (props: Props, { slots }) => {
    provide(
      KEY,
      computed(() => Cardframe({ key: props.publishableKey, origin: props.origin })),
    );
    return () => slots.default?.();
  },
  { name: 'CardframeProvider', props: ['publishableKey', 'origin'] },
);

/** For `authenticate()` and `checkout()`. */
export function useCardframe(): ComputedRef<Cardframe> {
  return injectRequired(KEY, 'CardframeProvider');
}
