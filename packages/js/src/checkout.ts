import type { CheckoutToPage, PageToCheckout } from '@cardframe/protocol/frames/checkout';
import type { Checkout, CheckoutChanges, CheckoutOptions } from './checkout-types.ts';
import { openDialog } from './dialog.ts';
import { type Account, embed, type Embedded, findContainer } from './embed.ts';
import { toError } from './error.ts';
import { escapeFrom } from './fields/native.ts';

/** Every shopper downloads this file, so it only relays: the frame checks the options and leads the payment. */
export function createCheckout(account: Account, options: CheckoutOptions = {}): Checkout {
  const container = 'container' in options && findContainer(options.container!);
  let shown: boolean | undefined;

  function update(changes?: CheckoutChanges): void {
    options = { ...options, ...changes };
    frame.peer?.emit(
      'configure',
      JSON.stringify({ ...options, container: !!container }, (_, value) => !!value?.call || value),
    );
  }

  function close(): void {
    if (frame.signal.aborted) return;
    frame.remove();
    dialog?.close();
    options.onClose?.();
  }

  const frame: Embedded<PageToCheckout> = embed<PageToCheckout, CheckoutToPage>(
    account,
    'checkout',
    options,
    {
      fail(failure) {
        if (!shown) close();
        (options.onError ?? reportError)(toError(failure));
      },
      // A body swap took the dialog away, and the page must scroll again. An inline frame may only have moved.
      leave: () => dialog && close(),
      close,
      layout({ title, style }) {
        shown = true;
        holder.ariaLabel = iframe.title = title;
        Object.assign(holder.style, style);
      },
      run: ([name, payload]) => options[name]?.(payload as never),
      logo: (url) => fetch(url).then((response) => response.blob()),
      escape: () => escapeFrom(iframe),
    },
    update,
  );
  const { iframe } = frame;
  const dialog = container ? undefined : openDialog(440, 320, close);
  const holder = dialog?.element ?? iframe;
  iframe.title = iframe.dataset.cardframe = 'checkout';
  // Some browsers tell a frame its element's colour scheme instead of the shopper's.
  iframe.style.colorScheme = 'light dark';
  (container || holder).append(iframe);
  if (dialog) {
    iframe.style.height = '100%';
    iframe.focus();
    // A click beside it leaves the focus in the frame, which knows when Escape must wait.
    holder.onmousedown = () => false;
  }
  return { update, close, submit: () => frame.peer?.emit('submit') };
}
