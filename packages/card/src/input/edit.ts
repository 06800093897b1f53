/** What a field holds. */
export interface Entry {
  /** To judge and to send: the digits alone. An expiry keeps its slash and an IBAN its letters. */
  value: string;
  /** To show in the input. */
  display: string;
  caret: number;
  /** Where a selection that ends at the caret starts. */
  anchor?: number;
}

export const EMPTY_ENTRY: Entry = { value: '', display: '', caret: 0 };

/** `key`: one character was added. `removal`: none was. `bulk`: a paste, an autofill or a composed text. */
export type Change = 'key' | 'removal' | 'bulk';

export interface Format {
  /** Cleans and lays out a text, and keeps the caret by the character that it was by. */
  write(text: string, caret: number, change: Change): Entry;
  /** The length of `value` at which a further key is turned away. */
  limit(entry: Entry): number;
}

const SIGNIFICANT = /[\dA-Z]/;

/**
 * The one input function: from the previous entry and the input's new text and caret to the next entry.
 * It needs no key codes. Call it after each input event outside a composition, and when a composition ends.
 *
 * Nothing is ever cut: a value that is too long stays, to be judged invalid. Only a single key
 * pressed in a full field is turned away, as `maxlength` would.
 */
export function edit(
  format: Format,
  previous: Entry,
  text: string,
  caret = text.length,
  inputType = '',
): Entry {
  const old = previous.display;
  if (removedSeparator(old, text, caret) && /^(deleteContent|$)/.test(inputType)) {
    // The separator would only come back, so the key takes the character beyond it.
    const step = inputType.endsWith('Forward') ? 1 : -1;
    let index = caret;
    while (old[index] && !SIGNIFICANT.test(old[index]!)) index += step;
    if (old[index]) return format.write(without(old, index), index, 'removal');
  }

  // A character beyond the basic plane takes two places.
  const keyStart = caret - (Array.from(text.slice(0, caret)).pop()?.length ?? 0);
  const change = classify(old, text, keyStart, caret);
  const next = format.write(text, caret, change);
  const unchanged = { ...previous, caret: keyStart };
  const pressedInFullField =
    inputType === 'insertText' &&
    change !== 'bulk' &&
    next.value.length > previous.value.length &&
    next.value.length > format.limit(next) &&
    previous.value.length >= format.limit(unchanged);
  return pressedInFullField ? unchanged : next;
}

function without(text: string, index: number): string {
  return text.slice(0, index) + text.slice(index + 1);
}

function removedSeparator(old: string, text: string, caret: number): boolean {
  return caret < old.length && !SIGNIFICANT.test(old[caret]!) && text === without(old, caret);
}

function classify(old: string, text: string, keyStart: number, caret: number): Change {
  if (!old.endsWith(text.slice(caret))) return 'bulk';
  const head = old.slice(0, old.length - (text.length - caret));
  if (head.startsWith(text.slice(0, caret))) return 'removal';
  return head.startsWith(text.slice(0, keyStart)) ? 'key' : 'bulk';
}
