import type { Control, Group } from './types.ts';

/** The nearest input before or after `from` that can take the focus. */
export function neighbour({ controls }: Group, from: Control, step: 1 | -1): Control | undefined {
  const usable = controls.filter((control) => control === from || !control.target.disabled);
  return usable[usable.indexOf(from) + step];
}

/** Enter and Escape, as far as they are not an input method's, a card reader's or a held key's. */
export function onCommandKey(press: (name: 'submit' | 'escape') => void): void {
  addEventListener('keydown', (event) => {
    // Safari ends a composition before its Enter arrives, which then has only this code to tell it by.
    if (event.defaultPrevented || event.isComposing || event.repeat || event.keyCode === 229) return;
    if (event.key === 'Escape') press('escape');
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) press('submit');
  });
}

/** Backspace in an empty input goes on in the one before. */
export function joinByBackspace(control: Control): void {
  control.input.addEventListener('keydown', (event) => {
    const previous =
      event.key === 'Backspace' && !control.input.value && neighbour(control.group, control, -1);
    if (!previous) return;
    event.preventDefault();
    previous.target.focus();
  });
}
