'use client';

export { CardframeProvider, type CardframeProviderProps, useCardframe } from './provider.ts';
export { CardframeForm, type CardframeFormProps } from './form.ts';
export { type Tokenizer, useCardframeForm, useCardframeState, useTokenize } from './hooks.ts';
export type { FieldComponent, FieldHandle, FieldProps } from './field.ts';
export * from './fields.ts';
