import * as z from './schema.ts';
import type { Failure, TokenizeResult } from './to-page.ts';

// What the page tells a field's frame. Pinned scripts go on sending these: add only what is optional.

const text = z.optional(z.string);
const flag = z.optional(z.boolean);
const count = z.optional(z.number);
const names = z.optional(z.array(z.string));
const texts = z.optional(z.record(z.string));
/** The frame holds it against the allow-list. */
const style = z.optional(z.record(z.record(z.unknown)));

/** The container's computed font and colour, as a style's `base`. */
const look = z.record(z.string);

export const strings = z.optional(
  z.object({ title: text, labels: texts, placeholders: texts, errors: texts }),
);

const configuration = z.object({
  /** Random, and shared by the frames of one form. */
  formId: z.string,
  type: z.string,
  /** The types of all the form's fields. */
  types: z.array(z.string),
  language: z.string,
  rtl: z.boolean,
  look,
  form: z.object({
    style,
    strings,
    brands: names,
    preferredNetworks: names,
    session: text,
    paymentMethod: text,
  }),
  field: z.object({
    style,
    placeholder: text,
    label: text,
    separator: text,
    mask: flag,
    maskOnBlur: flag,
    disabled: flag,
    autoAdvance: flag,
    autocomplete: flag,
    icon: flag,
    dropDown: flag,
    optional: flag,
    swipeOnly: flag,
    minLength: count,
    maxLength: count,
    pattern: text,
  }),
});
export type Configuration = z.Infer<typeof configuration>;

const extra = z.object({ name: text, postalCode: text, holderType: text, accountType: text, consent: text });
export type Extra = z.Infer<typeof extra>;

const nothing = z.optional(z.object({}));

export const pageToField = {
  configure: configuration,
  tokenize: extra,
  focus: nothing,
  blur: nothing,
  clear: nothing,
  flush: nothing,
} satisfies Record<keyof PageToField, z.Schema>;

export interface PageToField {
  /** The whole configuration, each time. The first one makes the input. */
  configure(configuration: Configuration): Failure | undefined;
  tokenize(extra: Extra): TokenizeResult;
  focus(): void;
  blur(): void;
  clear(): void;
  /** Answers once every earlier report has been sent. */
  flush(): void;
}

/** Between the frames of one form, where the page cannot listen. Values go by field type. */
export const siblingMessage = z.object({
  /** The sender is new, and has heard no facts yet. */
  joined: flag,
  /** What other fields are judged against. */
  facts: texts,
  /** What autofill or a card reader gave one frame for the others. */
  fill: texts,
  /** Asks all for their values, in this round. */
  gather: text,
  answer: z.optional(z.object({ round: z.string, type: z.string, values: texts })),
});
export type SiblingMessage = z.Infer<typeof siblingMessage>;
