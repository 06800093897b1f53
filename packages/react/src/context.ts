import {
  type Cardframe,
  CardframeError,
  type Field,
  type FieldType,
  type Form,
  type FormState,
} from '@cardframe/js';
import { type Context, createContext, useContext } from 'react';

/** A field, with what it takes to carry on with it in another component. */
export interface HeldField {
  field: Field;
  follow(options: object | undefined): void;
  /** Where it waits while no component shows it. */
  place?: Element | undefined;
}

export interface FormScope {
  form: Form;
  /** What the server rendered with. */
  initialState: FormState;
  parked: Map<FieldType, HeldField>;
  keepAlive?: boolean | undefined;
}

export const CardframeContext: Context<Cardframe | null> = /* @__PURE__ */ createContext<Cardframe | null>(
  null,
);
export const FormContext: Context<FormScope | null> = /* @__PURE__ */ createContext<FormScope | null>(null);

export function useRequired<Value>(context: Context<Value | null>, ancestor: string): Value {
  const value = useContext(context);
  if (!value) throw new CardframeError('invalid_option', `Render this component inside <${ancestor}>.`);
  return value;
}

export function useFormScope(): FormScope {
  return useRequired(FormContext, 'CardframeForm');
}
