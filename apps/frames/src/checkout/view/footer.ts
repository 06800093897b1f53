import { element, setAttributes } from '../../shared/dom.ts';
import type { Context } from '../context.ts';
import { FAILURE_TEXTS } from '../outcome.ts';
import { icon } from './icons.ts';
import { createNotice } from './notice.ts';

export type ButtonState = 'ready' | 'busy' | 'retry';

export interface Footer {
  element: HTMLElement;
  button: HTMLButtonElement;
  show(context: Context, state: ButtonState, failure: string): void;
}

/** The button, and under it either a word on security or why the last try failed. */
export function createFooter(submit: () => void): Footer {
  const label = element('span');
  const button = element('button', { className: 'pay', onclick: submit }, icon('spinner'), label);
  const note = element('span');
  const assurance = element('p', { className: 'assurance' }, icon('lock'), icon('spinner'), note);
  const notice = createNotice('failure', 'alert');
  notice.element.append(assurance);
  const footer = element('footer', {}, button, notice.element);

  return {
    element: footer,
    button,
    show({ options, say, fill }, state, failure) {
      const usual = options.button ? fill(options.button) : say(options.amount ? 'pay' : 'proceed');
      const busy = state === 'busy';
      label.textContent = state === 'ready' ? usual : say(state);
      button.hidden = options.button === false;
      // Not `disabled`, which would drop the focus.
      setAttributes(button, { 'aria-disabled': busy });
      footer.className = busy ? (button.hidden ? 'waiting' : 'working') : '';
      note.textContent = say(busy && button.hidden ? 'busy' : 'secure');
      assurance.classList.toggle('unseen', state === 'retry');
      // A merchant's long message keeps its room, so that the key that ends it resizes nothing.
      notice.reserve([...FAILURE_TEXTS.map(say), say('secure'), failure]);
      notice.show(state === 'retry' ? failure : '');
    },
  };
}
