import type { BrandRange, Entry, Format, Verdict } from '@cardframe/card';
import type { Configuration, Extra } from '@cardframe/protocol/frames/to-field';
import type { BrandState, FieldState } from '@cardframe/protocol/frames/to-page';
import type { Wording } from '../locales/locale.ts';

export type Words = Wording<string, string>;
/** By field type. */
export type Values = Record<string, string>;

/** What the service renders into a field's document. The page has no say in it. */
export interface FieldDocumentData {
  key: string;
  words: Words;
  ranges?: BrandRange[];
  discloseBin?: boolean;
}

/** The inputs of one document, and what they are judged against. */
export interface Group extends FieldDocumentData {
  language: string;
  form: Configuration['form'];
  /** What some fields tell the others, by the teller's type: the card's network, the month, the account number. */
  facts: Values;
  controls: Control[];
  /** The network that the shopper picked on a co-badged card. */
  choice?: string;
  /** Judges and draws every input again. */
  refresh(): void;
  /** Puts values into whichever of the form's fields take them. */
  fill(values: Values): void;
  /** The shopper has typed the last character that `control` needs. */
  onFull(control: Control): void;
}

/** How one type of input behaves. */
export interface Kind {
  /** The autocomplete token. */
  token?: string;
  /** Digits only, and a numeric keyboard. */
  numeric?: boolean;
  /** Absent for free text, which is never rewritten. */
  format?(control: Control): Format;
  /** Turns free text into the value. */
  clean?(text: string): string;
  judge(value: string, control: Control): Verdict<string>;
  /** What this input tells the others. */
  fact?(value: string, control: Control): string;
  /** Its share of the values that autofill or a reader gave. Default: the one under its own type. */
  take?(values: Values): string | undefined;
  /** What the page learns beyond the usual. */
  disclose?(value: string, control: Control): Partial<FieldState>;
  /** Adds to a new input. */
  extras?: ((control: Control) => void)[];
}

/** One input. */
export interface Control {
  type: string;
  kind: Kind;
  group: Group;
  options: Configuration['field'];
  /** Holds the input and what is drawn beside it. */
  box: HTMLElement;
  input: HTMLInputElement;
  /** What takes the focus: the input, or a drop-down in its place. */
  target: HTMLInputElement | HTMLSelectElement;
  entry: Entry;
  state: FieldState;
  focused?: boolean;
  /** Left, or submitted, since the last edit: from then on an incomplete value is an error. */
  touched?: boolean;
  /** An error code that holds until the next edit, whatever the value. */
  fault?: string | undefined;
  /** Run after each draw. */
  painters: (() => void)[];
  /** May claim a new text before it is taken in. */
  intercept?(text: string): boolean;
  /** Takes in whatever the input holds now. */
  read(): void;
  /** Replaces the value, and forgets the old one. */
  write(text: string): void;
  /** Brings what the input shows in line with the entry and the options. */
  show(): void;
}

/** What sets one field document apart. */
export interface DocumentSpec {
  name: string;
  kinds: Record<string, Kind>;
  /** Field types that are several inputs in one frame. */
  composites?: Record<string, string[]>;
  /** Adds to a new frame. */
  start?(group: Group): void;
  /** What the page learns of the card. */
  card?(group: Group): BrandState | undefined;
  request(values: Values, extra: Extra, group: Group): object;
}
