import { edit, EMPTY_ENTRY, type Entry, type Format } from '../../src/index.ts';

/** An input as the browser edits it, with `edit` run after each change. */
export class Input {
  entry: Entry = EMPTY_ENTRY;
  private selected = 0;

  constructor(private readonly format: Format) {}

  /** The display, with a bar for the caret. */
  get shown() {
    const { display, caret } = this.entry;
    return `${display.slice(0, caret)}|${display.slice(caret)}`;
  }

  select(start: number, end = start) {
    this.entry = { ...this.entry, caret: start };
    this.selected = end - start;
    return this;
  }

  type(keys: string) {
    for (const key of keys) this.insert(key, 'insertText');
    return this;
  }

  insert(text: string, inputType = 'insertFromPaste') {
    const { caret } = this.entry;
    return this.replace(caret, caret + this.selected, text, inputType);
  }

  backspace(inputType = 'deleteContentBackward') {
    const { caret } = this.entry;
    return this.replace(this.selected ? caret : Math.max(caret - 1, 0), caret + this.selected, '', inputType);
  }

  forwardDelete() {
    const { caret } = this.entry;
    return this.replace(caret, caret + (this.selected || 1), '', 'deleteContentForward');
  }

  /** As a script sets a value. */
  set(text: string) {
    this.entry = edit(this.format, this.entry, text);
    return this;
  }

  private replace(start: number, end: number, text: string, inputType: string) {
    const { display } = this.entry;
    const next = display.slice(0, start) + text + display.slice(end);
    this.entry = edit(this.format, this.entry, next, start + text.length, inputType);
    this.selected = 0;
    return this;
  }
}
