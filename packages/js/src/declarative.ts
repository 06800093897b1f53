import type { Cardframe } from './cardframe.ts';
import type { CheckoutOptions } from './checkout-types.ts';
import type { FieldType } from './fields/field-types.ts';
import type { Field, Form } from './fields/types.ts';
import type { Token } from '@cardframe/protocol/frames/token';

/** How long a form stays locked where no new page follows: longer than a double click. */
const DOUBLE_CLICK = 1000;

const optionsOf = (element: HTMLElement): object => JSON.parse(element.dataset.cardframeOptions ?? '{}');

/** Writes a field's error, or with the type '' the form's, in the page's element for it or else after `anchor`. */
function showError(
  owner: HTMLFormElement,
  type: string,
  message = '',
  anchor = owner.lastElementChild!,
): void {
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
  const locked = new WeakSet<HTMLFormElement>();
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
        field.on('change', ({ error }) => showError(owner, type, error?.message, container));
        field.on('error', ({ message }) => showError(owner, '', message));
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
    if (locked.has(owner)) return;

    function lock(): void {
      locked.add(owner);
      owner.ariaBusy = 'true';
    }
    function unlock(): void {
      locked.delete(owner);
      owner.ariaBusy = null;
    }
    function onError(error: { message: string; fields?: object }): void {
      unlock();
      if (error.fields) owner.querySelector<HTMLElement>('.cardframe-invalid')?.click();
      else showError(owner, '', error.message);
    }
    function onToken({ id }: Token): void {
      const input = owner.cardframeToken ?? owner.appendChild(document.createElement('input'));
      let sent: Event | undefined;
      Object.assign(input, { type: 'hidden', name: 'cardframeToken', value: id });
      checkout?.close();
      lock();
      onResubmit = (second) => (sent = second);
      owner.requestSubmit(button?.form && button);
      onResubmit = undefined;
      // The lock holds until the next page has come, and opens for a shopper who comes back.
      if (sent?.defaultPrevented === false) addEventListener('pageshow', unlock);
      else setTimeout(unlock, DOUBLE_CLICK);
    }

    showError(owner, '');
    const attributes = button?.dataset;
    const checkout = opensCheckout
      ? cardframe.checkout({ locale: attributes!.locale, attributes, onToken, onError } as CheckoutOptions)
      : undefined;
    if (checkout) return;
    forms.get(owner)!.tokenize().then(onToken, onError);
    lock();
  }

  addEventListener('submit', onSubmit, true);
  addEventListener('DOMContentLoaded', scan);
  new MutationObserver(scan).observe(document, { childList: true, subtree: true });
  scan();
}
