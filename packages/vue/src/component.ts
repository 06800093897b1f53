import { CardframeError } from '@cardframe/js';
import { type ComponentPublicInstance, type DefineSetupFnComponent, inject, type InjectionKey } from 'vue';

type Emits<Events> = { [Name in keyof Events]: (payload: Events[Name]) => void };

/** A component with these props and events, whose template ref also has `Exposed`. */
export type Component<Props extends object, Events, Exposed> = new () => InstanceType<
  DefineSetupFnComponent<Props, Emits<Events>>
> &
  ComponentPublicInstance &
  Exposed;

export function injectRequired<Value>(key: InjectionKey<Value>, ancestor: string): Value {
  const value = inject(key, null);
  if (!value) throw new CardframeError('invalid_option', `Use this inside <${ancestor}>.`);
  return value;
}
