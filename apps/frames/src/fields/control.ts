import { edit, EMPTY_ENTRY, type Entry, maskNumber } from '@cardframe/card';
import { element, hasFocus } from '../shared/dom.ts';
import { createHistory, historyKey } from './history.ts';
import { addPainter } from './paint.ts';
import type { Control, Group, Kind } from './types.ts';

/** Below this, the last four would be most of the value. */
const SHORTEST_WITH_LAST_FOUR = 8;

/** An input that formats as the shopper types. It follows the value, never key codes, so any keyboard serves. */
export function createControl(group: Group, type: string, kind: Kind, options: Control['options']): Control {
  const input = element('input', { id: type, name: type, spellcheck: false });
  let history = createHistory();
  let composing = false;
  /** What we last put in the input. Anything else there is news. */
  let shown = '';

  function entryFor(text: string, caret: number, inputType?: string): Entry {
    const format = kind.format?.(control);
    if (format) return edit(format, control.entry, text, caret, inputType);
    return { value: kind.clean?.(text) ?? text, display: text, caret };
  }

  function set(entry: Entry): void {
    control.entry = entry;
    control.touched = false;
    control.fault = undefined;
    // Rewriting the input ends a composition, with no event to say so.
    composing = false;
    show(true);
    group.refresh();
  }

  function show(edited?: boolean): void {
    const { value, display, caret, anchor = caret } = control.entry;
    const masked = value && control.options.maskOnBlur && !control.focused;
    const tellsLastFour = kind.format && value.length >= SHORTEST_WITH_LAST_FOUR && !control.options.mask;
    shown = masked ? maskNumber(tellsLastFour ? value : '') : display;
    const stale = input.value !== shown;
    if (stale) input.value = shown;
    // In Safari, placing a caret takes the focus.
    if ((stale || edited) && kind.format && control.focused && hasFocus(input))
      input.setSelectionRange(anchor, caret);
  }

  function read(inputType = ''): void {
    const text = input.value;
    if (text === shown) return;
    if (control.intercept?.(text)) return show();
    const before = control.entry;
    const entry = entryFor(text, (hasFocus(input) ? input.selectionEnd : null) ?? text.length, inputType);
    if (entry.value !== before.value) history.record(before, inputType);
    set(entry);
    const typedAtEnd = inputType.startsWith('insert') && entry.caret === entry.display.length;
    if (
      typedAtEnd &&
      entry.value !== before.value &&
      hasFocus(input) &&
      kind.judge(entry.value, control).full
    )
      group.onFull(control);
  }

  function travel(event: Event, inputType: string): void {
    // Free text is never rewritten, so it keeps the browser's own history.
    if (!kind.format || !inputType.startsWith('history')) return;
    event.preventDefault();
    set(history.step(control.entry, inputType === 'historyRedo'));
  }

  const control: Control = {
    type,
    kind,
    group,
    options,
    input,
    target: input,
    box: element('div', { className: `box ${type}` }, input),
    entry: EMPTY_ENTRY,
    state: { empty: true, complete: false, focused: false, error: null },
    painters: [],
    read: () => read(),
    write(text) {
      history = createHistory();
      control.entry = EMPTY_ENTRY;
      set(entryFor(text, text.length));
    },
    show() {
      if (composing) return;
      read();
      const { entry } = control;
      control.entry = kind.format?.(control).write(entry.display, input.selectionEnd!, 'removal') ?? entry;
      show();
    },
  };

  input.addEventListener('compositionstart', () => (composing = true));
  input.addEventListener('compositionend', () => {
    composing = false;
    read('insertCompositionText');
  });
  // Rewriting the text under an input method would end its composition.
  input.oninput = (event) => (composing && kind.format) || read((event as InputEvent).inputType);
  input.onchange = control.read;
  input.addEventListener('beforeinput', (event) => {
    const [anchor, caret] = [input.selectionStart!, input.selectionEnd!];
    if (composing) return;
    if (anchor !== caret || caret !== control.entry.caret) history.pause();
    // Undo comes back to this selection.
    control.entry = { ...control.entry, anchor, caret };
    travel(event, event.inputType);
  });
  input.addEventListener('keydown', (event) => travel(event, historyKey(event)));

  function onFocusChange({ type: name, target, relatedTarget }: FocusEvent): void {
    // When the shopper clicks into another frame, Safari tells only the window.
    if (!control.box.contains(target === window ? document.activeElement : (target as Node))) return;
    const selected = input.selectionEnd! - input.selectionStart! === shown.length;
    const before = shown;
    composing = false;
    read();
    control.focused = name === 'focus' || control.box.contains(relatedTarget as Node | null);
    if (!control.focused && control.entry.value) control.touched = true;
    show();
    // Tabbing in selects the mask; the selection goes over to the value.
    if (control.focused && hasFocus(input) && selected && before && before !== shown) input.select();
    // The focus is only passing to another input of this frame, which will report.
    if (name === 'focus' || !group.controls.some(({ box }) => box.contains(relatedTarget as Node | null)))
      group.refresh();
  }
  addEventListener('focus', onFocusChange, true);
  addEventListener('blur', onFocusChange, true);

  addPainter(control);
  for (const add of kind.extras ?? []) add(control);
  return control;
}
