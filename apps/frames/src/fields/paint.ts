import { element, setAttributes } from '../shared/dom.ts';
import { wordFor } from './state.ts';
import type { Control } from './types.ts';

/** Keeps an input's attributes, and the error that screen readers hear, in line with its state. */
export function addPainter(control: Control): void {
  const { type, kind, group, box, input } = control;
  const message = element('span', { id: `${type}-error`, className: 'message' });
  setAttributes(message, { role: 'alert' });
  box.append(message);

  control.painters.push(() => {
    const { options, state, target } = control;
    const { swipeOnly, mask } = options;
    const hidden = state.policy === 'hidden';
    const hint = swipeOnly && type === 'number' ? wordFor(group, 'labels', 'swipe') : undefined;
    setAttributes(target, {
      'aria-label': options.label || wordFor(group, 'labels', type),
      'aria-required': !state.policy && !(options.optional && kind.clean),
      'aria-invalid': Boolean(state.error),
      'aria-describedby': message.id,
      autocomplete: (options.autocomplete !== false && !swipeOnly && kind.token) || 'off',
      disabled: options.disabled || hidden,
      class: [state.complete && !state.empty && 'complete', state.error && 'invalid', mask && 'masked']
        .filter(Boolean)
        .join(' '),
    });
    setAttributes(input, {
      // A card field of type password would be offered to password managers.
      type: mask && !kind.format ? 'password' : 'text',
      inputmode: hint ? 'none' : kind.numeric && 'numeric',
      placeholder: options.placeholder ?? hint ?? wordFor(group, 'placeholders', type),
      dir: kind.format ? 'ltr' : 'auto',
      autocorrect: 'off',
      autocapitalize: type === 'name' ? 'words' : kind.clean || kind.format ? 'characters' : 'off',
    });
    setAttributes(box, { inert: hidden });
    // Of a number too long for its box, the end says more. Browsers scroll back after the blur.
    if (kind.format && !state.focused) setTimeout(() => (input.scrollLeft = input.scrollWidth));
    const text = state.error?.message ?? '';
    if (message.textContent !== text) message.textContent = text;
  });
}
