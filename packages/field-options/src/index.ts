export { FIELD_DOCUMENTS, type FieldDocument, type FieldType } from './field-types.ts';
export type { FieldOptions, FormOptions, SecretOptions, Strings, TokenizeExtra } from './options.ts';
export { type Style, STYLE_STATES, type StyleProperties, styleProblem } from './style.ts';
