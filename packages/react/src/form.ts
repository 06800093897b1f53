import { followOptions, type Form, FORM_EVENTS, type FormEvents, type FormOptions } from '@cardframe/js';
import {
  createElement,
  forwardRef,
  type ForwardRefExoticComponent,
  type ReactNode,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useInsertionEffect,
  useMemo,
} from 'react';
import { FormContext, type FormScope } from './context.ts';
import { type HandlerProps, subscribe, useLatest } from './handlers.ts';
import { useCardframe } from './provider.ts';

export interface CardframeFormProps extends HandlerProps<FormEvents> {
  options?: FormOptions;
  /** A field that is unmounted stays in the form, with what was typed, until one of its type is mounted again. */
  keepAlive?: boolean;
  children?: ReactNode;
}

/** Joins the fields inside it into one form. It renders no element of its own. */
export const CardframeForm: ForwardRefExoticComponent<CardframeFormProps & RefAttributes<Form>> =
  /* @__PURE__ */ forwardRef(function CardframeForm(props, ref) {
    const cardframe = useCardframe();
    const latest = useLatest(props);
    // A form touches nothing until a field is mounted, so making one is safe in a render, on a server too.
    const [scope, follow] = useMemo(() => {
      const form = cardframe.form(props.options);
      const made: FormScope = { form, initialState: form.state, parked: new Map() };
      return [made, followOptions(form, props.options)] as const;
    }, [cardframe]);
    const { form, parked } = scope;

    useImperativeHandle(ref, () => form, [form]);
    useEffect(() => follow(props.options));
    useInsertionEffect(() => void (scope.keepAlive = props.keepAlive));
    // Unlike other effects, this kind is not undone by StrictMode or by hiding: only by a real unmount.
    useInsertionEffect(() => {
      const stop = subscribe(form, FORM_EVENTS, latest);
      return () => {
        stop();
        // It may not set state, which destroying does.
        queueMicrotask(() => {
          form.destroy();
          for (const { place } of parked.values()) place?.remove();
        });
      };
    }, [form]);

    return createElement(FormContext.Provider, { value: scope }, props.children);
  });
