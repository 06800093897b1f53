import {
  type CreateFieldOptions,
  type Field,
  FIELD_EVENTS,
  type FieldEvents,
  type FieldOptions,
  type FieldType,
  followOptions,
} from '@cardframe/js';
import { defineComponent, h, onBeforeUnmount, onMounted, onUpdated, shallowRef, watch } from 'vue';
import type { Component } from './component.ts';
import { useCardframeForm } from './composables.ts';
import { surviveKeepAlive } from './keep-alive.ts';

export type FieldHandle = Pick<Field, 'focus' | 'blur' | 'clear'>;
/** Other attributes go on the container. */
export type FieldComponent<Type extends FieldType> = Component<
  { options?: CreateFieldOptions<Type> },
  FieldEvents,
  FieldHandle
>;

export function fieldComponent<Type extends FieldType>(type: Type): FieldComponent<Type> {
  return defineComponent(
    (props: { options?: CreateFieldOptions<Type> }, { emit, expose }) => {
      const form = useCardframeForm();
      const container = shallowRef<HTMLElement>();
      let field: Field | undefined;
      let follow: ((options: FieldOptions | undefined) => void) | undefined;

      function create(): void {
        field = form.value.field(type, props.options);
        follow = followOptions<FieldOptions>(field, props.options);
        for (const event of FIELD_EVENTS) field.on(event, (payload) => emit(event, payload));
        field.mount(container.value!);
      }

      onMounted(create);
      watch(form, create, { flush: 'post' });
      watch(
        () => props.options,
        (options) => follow?.(options),
        { deep: true },
      );
      // Vue may have just overwritten the container's state classes.
      onUpdated(() => field?.update({}));
      onBeforeUnmount(() => {
        field?.destroy();
        field = undefined;
      });
      surviveKeepAlive(() => field && container.value && { field, container: container.value });

      expose({ focus: () => field?.focus(), blur: () => field?.blur(), clear: () => field?.clear() });
      return () => h('div', { ref: container });
    },
    { name: `Cardframe-${type}`, props: ['options'], emits: [...FIELD_EVENTS] },
  ) as unknown as FieldComponent<Type>;
}
