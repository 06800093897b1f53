import { element, setAttributes } from '../../shared/dom.ts';
import { createNotice } from './notice.ts';
import type { Part } from './part.ts';

/** The debit authorisation. What goes with the token is the very text that stood beside the tick. */
export function createConsentPart(scheme: 'ach' | 'iban'): Part {
  const tick = element('input', { type: 'checkbox', required: true });
  const text = element('span');
  const notice = createNotice('consent-notice', 'status');
  let missing = '';

  function mark(wrong: boolean): void {
    setAttributes(tick, { 'aria-invalid': String(wrong), 'aria-describedby': 'consent-notice' });
    notice.show(wrong ? missing : '');
  }
  tick.onchange = () => mark(false);
  mark(false);

  return {
    element: element('div', { className: 'consent' }, element('label', {}, tick, text), notice.element),
    configure({ options, amount, say, fill }) {
      const own = options.consent?.[scheme]?.trim();
      const usual = [
        say(options.amount && amount ? 'consent' : 'openConsent'),
        scheme === 'iban' ? say('refund') : '',
      ];
      const wording = own ? fill(own) : usual.join(' ').trim();
      // The shopper agreed to other words, or to another amount.
      if (text.textContent !== wording) tick.checked = false;
      text.textContent = wording;
      missing = say('consentMissing');
      notice.reserve([missing]);
    },
    request() {
      mark(!tick.checked);
      return tick.checked ? { consent: { text: text.textContent } } : undefined;
    },
    clear: () => (tick.checked = false),
  };
}
