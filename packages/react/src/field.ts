import {
  type CreateFieldOptions,
  type Field,
  FIELD_EVENTS,
  type FieldEvents,
  type FieldType,
  followOptions,
  park,
} from '@cardframe/js';
import {
  createElement,
  forwardRef,
  type ForwardRefExoticComponent,
  type HTMLAttributes,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useInsertionEffect,
  useMemo,
  useRef,
} from 'react';
import { type HeldField, useFormScope } from './context.ts';
import { type HandlerProps, propFor, subscribe, useLatest } from './handlers.ts';

type Handlers = HandlerProps<FieldEvents>;

/** Whatever is neither `options` nor a handler goes on the container. */
export interface FieldProps<Type extends FieldType>
  extends
    Handlers,
    Omit<
      HTMLAttributes<HTMLDivElement>,
      keyof Handlers | 'children' | 'defaultValue' | 'dangerouslySetInnerHTML'
    > {
  options?: CreateFieldOptions<Type>;
}

export type FieldHandle = Pick<Field, 'focus' | 'blur' | 'clear'>;
export type FieldComponent<Type extends FieldType> = ForwardRefExoticComponent<
  FieldProps<Type> & RefAttributes<FieldHandle>
>;

export function fieldComponent<Type extends FieldType>(type: Type): FieldComponent<Type> {
  return forwardRef<FieldHandle, FieldProps<Type>>(function CardframeField(props, ref) {
    const scope = useFormScope();
    const { options, ...attributes } = props;
    const latest = useLatest(props);
    const container = useRef<HTMLDivElement>(null);
    const own = useMemo((): { held?: HeldField; stop?(): void } => ({}), [scope]);

    function hold(): HeldField {
      if (own.held) return own.held;
      const waiting = scope.parked.get(type);
      const field = waiting?.field ?? scope.form.field(type, options);
      scope.parked.delete(type);
      own.stop = subscribe(field, FIELD_EVENTS, latest);
      own.held = { field, follow: waiting?.follow ?? followOptions(field, options) };
      field.mount(container.current!);
      waiting?.place?.remove();
      return own.held;
    }

    // No cleanup here: StrictMode, Suspense and Activity must leave the frame, and what was typed, alone.
    useEffect(() => hold().follow(options));
    // React has just overwritten the container's state classes.
    useEffect(() => hold().field.update({}), [props.className]);
    useInsertionEffect(
      () => () => {
        const { held, stop } = own;
        if (!held) return;
        stop!();
        held.place = scope.keepAlive ? park(held.field) : undefined;
        if (held.place) scope.parked.set(type, held);
        else queueMicrotask(held.field.destroy);
      },
      [own],
    );
    // A parent's layout effect may use the handle before our own effect has run.
    useImperativeHandle(
      ref,
      () => ({
        focus: () => hold().field.focus(),
        blur: () => hold().field.blur(),
        clear: () => hold().field.clear(),
      }),
      [own],
    );

    for (const event of FIELD_EVENTS) delete attributes[propFor(event) as keyof Handlers];
    return createElement('div', { ...(attributes as HTMLAttributes<HTMLDivElement>), ref: container });
  });
}
