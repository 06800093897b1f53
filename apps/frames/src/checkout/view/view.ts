import { element, setAttributes } from '../../shared/dom.ts';
import type { Context } from '../context.ts';
import type { Ending } from '../outcome.ts';
import type { CheckoutData } from '../types.ts';
import { type ButtonState, createFooter } from './footer.ts';
import { createForm } from './form.ts';
import { createHeader } from './header.ts';
import { icon } from './icons.ts';

export interface View {
  /** Holds everything. Its height is the one that the frame needs. */
  sheet: HTMLElement;
  configure(context: Context): void;
  showLogo(image?: HTMLImageElement): void;
  focus(): void;
  /** The token's request. Where something is wrong it shows that, moves the focus there, and gives nothing. */
  request(): object | undefined;
  showBusy(): void;
  showEnding(ending: Ending): void;
}

export function createView(data: CheckoutData, actions: { submit(): void; dismiss(): void }): View {
  const header = createHeader(data.key.startsWith('pk_test_'), actions.dismiss);
  // With other details it is no longer the same try.
  const form = createForm(data, () => state === 'retry' && enter('ready'));
  const footer = createFooter(actions.submit);
  const entry = element('div', {}, form.element, footer.element);
  const result = element('div', { className: 'result', tabIndex: -1 });
  const spoken = element('p', { className: 'message' });
  const sheet = element(
    'section',
    {},
    header.element,
    element('div', { className: 'stage' }, entry, result),
    spoken,
  );
  setAttributes(spoken, { role: 'status' });
  document.body.append(sheet);
  let context: Context;
  let state: ButtonState = 'ready';
  let failure = '';
  let lastFocus: HTMLElement | undefined;

  function enter(next: ButtonState, announcement = ''): void {
    state = next;
    form.element.inert = next === 'busy';
    spoken.textContent = announcement;
    setAttributes(header.closeButton, { 'aria-disabled': next === 'busy' });
    footer.show(context, state, failure);
  }

  /** Takes no focus away from the page. */
  const moveFocus = (target?: HTMLElement): void => void (document.hasFocus() && target?.focus());

  addEventListener(
    'focusin',
    ({ target }) => form.element.contains(target as Node) && (lastFocus = target as HTMLElement),
  );

  return {
    sheet,
    configure(next) {
      context = next;
      const { name, container } = context.options;
      document.title = [context.say('title'), name].filter(Boolean).join(' – ');
      setAttributes(sheet, { 'aria-label': document.title });
      sheet.className = container ? 'inline' : 'dialog';
      document.documentElement.className = `in-${sheet.className}`;
      header.configure(context);
      form.configure(context);
      footer.show(context, state, failure);
    },
    showLogo: header.showLogo,
    focus: () => form.element.querySelector('input')!.focus({ preventScroll: true }),
    request: form.request,
    showBusy() {
      moveFocus(footer.button);
      enter('busy', context.say('busy'));
    },
    showEnding({ done, text, message }) {
      const words = message || context.say(text);
      if (done) {
        enter('ready', document.hasFocus() ? '' : words);
        form.clear();
        const seal = element('div', { className: 'seal' }, icon(text === 'pending' ? 'clock' : 'tick'));
        result.append(seal, element('h2', {}, words));
        moveFocus(result);
        entry.className = 'unseen';
      } else {
        failure = words;
        enter('retry');
        if (footer.button.hidden) moveFocus(lastFocus);
        else if (document.hasFocus()) footer.element.scrollIntoView({ block: 'nearest' });
      }
    },
  };
}
