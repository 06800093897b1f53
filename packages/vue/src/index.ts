export { CardframeProvider, useCardframe } from './provider.ts';
export { CardframeForm } from './form.ts';
export {
  provideCardframeForm,
  type Tokenizer,
  useCardframeForm,
  useCardframeState,
  useTokenize,
} from './composables.ts';
export type { FieldComponent, FieldHandle } from './field.ts';
export * from './fields.ts';
