import type { FieldOptions, FormOptions, SecretOptions, TokenizeExtra } from './options.ts';
import type { FieldType } from './field-types.ts';
import type { BrandState, FieldState } from '@cardframe/protocol/frames/to-page';
import type { CardframeError } from '../error.ts';
import type { On } from '../events.ts';
import type { Token } from '@cardframe/protocol/frames/token';

export interface FormState extends BrandState {
  /** Every field can be sent. */
  complete: boolean;
  fields: Partial<Record<FieldType, FieldState>>;
}

/** The events that a field and its form both emit. */
interface SharedEvents {
  focus: { field: FieldType };
  blur: { field: FieldType };
  /** Enter was pressed. */
  submit: { field: FieldType };
  escape: { field: FieldType };
  error: CardframeError;
}

export interface FieldEvents extends SharedEvents {
  ready: FieldState;
  change: FieldState;
}

export interface FormEvents extends SharedEvents {
  ready: FormState;
  change: FormState;
  /** The brand, its networks or the chosen network changed. */
  brand: FormState;
  /** Some field's `complete` or `error` changed. */
  validity: FormState;
}

export interface Field {
  readonly type: FieldType;
  readonly state: FieldState;
  /** Mounting again retries a failed load, or moves the field. */
  mount(container: string | Element): Field;
  /** Removes the frame, and what was typed with it. */
  unmount(): void;
  focus(): void;
  blur(): void;
  clear(): void;
  /** Changes the options named. One set to `undefined` goes back to its default. */
  update(options: FieldOptions): void;
  destroy(): void;
  on: On<FieldEvents>;
}

export type CreateFieldOptions<Type extends FieldType> = Type extends 'secret'
  ? FieldOptions & SecretOptions
  : FieldOptions;

export interface Form {
  /** Every mounted field takes typing. Rejects with the cause if one cannot load. Read it again after a retry. */
  readonly ready: Promise<void>;
  readonly state: FormState;
  field<Type extends FieldType>(type: Type, options?: CreateFieldOptions<Type>): Field;
  on: On<FormEvents>;
  /** Calls made while one is running share its result. */
  tokenize(extra?: TokenizeExtra): Promise<Token>;
  /** Changes the options named. One set to `undefined` goes back to its default. */
  update(options: FormOptions): void;
  clear(): void;
  destroy(): void;
}
