import type { BankPage } from '@cardframe/protocol/http/authentication';
import { element } from '../shared/dom.ts';
import { canFrame, frameBank, visitBank } from './bank-frame.ts';
import { data } from './client.ts';

export interface View {
  /** Shows a line of text instead of the bank's page. */
  say(text: string, busy?: boolean): void;
  showBank(page: BankPage): void;
}

/** Our bar, and under it a status line or the bank's page. */
export function createView(dismiss: () => void): View {
  const { wording } = data;
  const close = element('button', { type: 'button', ariaLabel: wording.close, onclick: dismiss }, '×');
  const status = element('p', { role: 'status' });
  const main = element('main', {}, status);
  document.body.append(element('header', {}, element('h1', {}, wording.title), close), main);
  addEventListener('keydown', ({ key }) => key === 'Escape' && dismiss());

  function say(text: string, busy = false): void {
    status.nextElementSibling?.remove();
    status.textContent = text;
    status.className = busy ? 'busy' : '';
  }

  say(wording.waiting, true);
  return {
    say,
    showBank(page) {
      if (data.role === 'redirect') return visitBank(page, '_self');
      if (canFrame(page)) {
        say(wording.waiting, true);
        const frame = frameBank(page, main);
        frame.addEventListener('load', () => status.replaceChildren());
        if (document.hasFocus()) frame.focus();
        return;
      }
      // A window may open only on a click.
      say('');
      const button = element(
        'button',
        { type: 'button', onclick: () => visitBank(page, '_blank') },
        wording.open,
      );
      main.append(button);
      button.focus();
    },
  };
}
