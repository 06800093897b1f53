import type { Group } from '../fields/types.ts';
import { element, setAttributes } from '../shared/dom.ts';
import { CARD_KINDS } from './kinds.ts';

/** For browsers that fill only the frame with the focus: unseen inputs catch the rest of the card for its siblings. */
export function catchAutofill(group: Group): void {
  const [first] = group.controls;
  // Chromium fills across frames by itself, and leaves hidden inputs alone.
  const hidden = 'userAgentData' in navigator;
  // But it fills no month that has another input between it and the year.
  if (first!.type === 'postalCode' || (hidden && /expiry./.test(first!.type))) return;
  for (const type of ['number', 'expiry', 'cvv', 'name']) {
    if (group.controls.some((control) => control.type === type)) continue;
    const catcher = element('input', { className: 'catcher', tabIndex: -1, hidden });
    setAttributes(catcher, { 'aria-hidden': true, autocomplete: CARD_KINDS[type]!.token });
    const pass = (): void => {
      const { value } = catcher;
      // A browser fills only what is empty.
      catcher.value = '';
      if (value) group.fill({ [type]: value });
    };
    catcher.oninput = catcher.onchange = pass;
    // A password manager may send no event.
    const { read } = first!;
    first!.read = () => {
      read();
      pass();
    };
    catcher.onfocus = () => first!.target.focus();
    first!.painters.push(() => setAttributes(catcher, { disabled: first!.target.autocomplete === 'off' }));
    document.body.append(catcher);
  }
}
