import type { Cardframe } from './cardframe.ts';
import type { CheckoutOptions } from './checkout-types.ts';
import type { FieldType } from './fields/field-types.ts';
import type { Field, Form } from './fields/types.ts';
import type { Token } from '@cardframe/protocol/frames/token';

/** How long a form stays locked where no new page follows: longer than a double click. */
const DOUBLE_CLICK = 1000;

const optionsOf = (element: HTMLElement): object => JSON.parse(element.dataset.cardframeOptions ?? '{}');

/** Writes a field's error, or with the type '' the form's, in the page's element for it or else after `anchor`. */
function showError(owner: HTMLFormElement, anchor: Element, type: string, message = ''): void {
  let line = owner.querySelector<HTMLElement>(`[data-cardframe-error="${type}"]`);
  if (!line) {
    anchor.after((line = document.createElement('div')));
    line.dataset.cardframeError = type;
    // A field's frame announces its own.
    if (!type) line.role = 'alert';
  }
  line.textContent = message && (line.dataset.message ?? message);
}

/** Runs every form that has marked containers or a checkout button, whenever it enters the page. */
export function runMarkedForms(cardframe: Cardframe): void {
  const forms = new WeakMap<HTMLFormElement, Form>();
  const fields = new Map<Element, Field>();
  /** While we submit, it hears the event that the page is to get. */
  let onResubmit: ((event: Event) => void) | undefined;

  function scan(): void {
    for (const [container, field] of fields) {
      if (container.isConnected && container.querySelector('iframe')) continue;
      fields.delete(container);
      field.destroy();
    }
    // Which document a name field loads depends on the others, so all are created before any is mounted.
    if (document.readyState === 'loading') return;
    const added = [...document.querySelectorAll<HTMLElement>('form [data-cardframe-field]')]
      .filter((container) => !fields.has(container))
      .map((container) => {
        const owner = container.closest('form')!;
        const type = container.dataset.cardframeField as FieldType;
        if (!forms.has(owner)) forms.set(owner, cardframe.form(optionsOf(owner)));
        const field = forms.get(owner)!.field(type, optionsOf(container));
        fields.set(container, field);
        field.on('change', ({ error }) => showError(owner, container, type, error?.message));
        field.on('error', ({ message }) => showError(owner, container, type, message));
        return container;
      });
    for (const container of added) {
      // A page restored from a snapshot has a dead copy of the frame.
      container.replaceChildren();
      fields.get(container)!.mount(container);
    }
  }

  function onSubmit(event: SubmitEvent): void {
    if (onResubmit) return onResubmit(event);
    const owner = event.target as HTMLFormElement;
    const button = event.submitter as HTMLButtonElement | null;
    const opensCheckout = button?.matches('[data-cardframe-checkout]');
    if (button?.formNoValidate || !(opensCheckout || owner.querySelector('[data-cardframe-field]'))) return;
    // The page's own listeners get one event: the one with the token.
    event.preventDefault();
    event.stopImmediatePropagation();
    if (owner.ariaBusy) return;

    const unlock = (): null => (owner.ariaBusy = null);
    const show = (message?: string): void => showError(owner, owner.lastElementChild!, '', message);
    function onError(error: { message: string; fields?: object }): void {
      unlock();
      if (error.fields) owner.querySelector<HTMLElement>('.cardframe-invalid')?.click();
      else show(error.message);
    }
    function onToken({ id }: Token): void {
      const input = owner.cardframeToken ?? owner.appendChild(document.createElement('input'));
      Object.assign(input, { type: 'hidden', name: 'cardframeToken', value: id });
      let sent: Event | undefined;
      owner.ariaBusy = 'true';
      onResubmit = (second) => (sent = second);
      owner.requestSubmit(button?.form && button);
      onResubmit = undefined;
      if (sent?.defaultPrevented === false) addEventListener('pageshow', unlock, { once: true });
      else setTimeout(unlock, DOUBLE_CLICK);
    }

    show();
    if (opensCheckout) {
      const attributes = button!.dataset;
      cardframe.checkout({ locale: attributes.locale, attributes, onToken, onError } as CheckoutOptions);
    } else {
      const token = forms.get(owner)!.tokenize();
      owner.ariaBusy = 'true';
      token.then(onToken, onError);
    }
  }

  addEventListener('submit', onSubmit, true);
  addEventListener('DOMContentLoaded', scan);
  new MutationObserver(scan).observe(document, { childList: true, subtree: true });
  scan();
}
