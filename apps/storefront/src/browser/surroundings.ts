import type { CartView } from '../messages.ts';
import { keepEvents } from './events-panel.ts';
import { ask } from './server.ts';
import { getState, page, setState, subscribe } from './state.ts';

const COPIED_FOR = 1500;

/** The cart's form works without this, but a reload would empty the card fields. */
function runCart(): void {
  let changes = Promise.resolve();
  document.querySelector<HTMLFormElement>('#cart')!.addEventListener('submit', (event) => {
    event.preventDefault();
    if (getState().busy) return;
    const { name, value } = event.submitter as HTMLButtonElement;
    // In turn, so that the last reply shown is the last change made.
    changes = changes
      .then(() => ask<CartView>('/cart', { way: page.way, [name]: value }))
      .then(
        (cart) => setState({ cart, failure: '' }),
        (error: Error) => setState({ failure: error.message }),
      );
  });
  subscribe(({ cart }) => {
    document.querySelector('#total')!.textContent = cart.totalText;
    for (const output of document.querySelectorAll<HTMLOutputElement>('[data-quantity]')) {
      const quantity = String(cart.quantities[output.dataset.quantity!]);
      // An output is read aloud whenever it is set.
      if (output.value !== quantity) output.value = quantity;
    }
  });
}

async function copy(button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(button.dataset.copy!);
  } catch {
    // Without leave to use the clipboard, the number is selected for the visitor to copy.
    return getSelection()?.selectAllChildren(button.previousElementSibling!);
  }
  button.textContent = 'Copied';
  document.querySelector('#copied')!.textContent = `Copied ${button.dataset.copy}`;
  setTimeout(() => (button.textContent = 'Copy'), COPIED_FOR);
}

/** Brings to life what surrounds the payment form: the cart, the test cards and the events panel. */
export function runSurroundings(): void {
  runCart();
  keepEvents();
  for (const button of document.querySelectorAll<HTMLElement>('[data-copy]'))
    button.addEventListener('click', () => void copy(button));
  // Back from the bank or the receipt, a page restored from memory would still say "Paying…".
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
}
