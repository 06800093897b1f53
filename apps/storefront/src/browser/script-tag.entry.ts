import { fieldsFor } from '../fields.ts';
import { logForm } from './events-panel.ts';
import { cardframe } from './global.ts';
import { pay, showLoadFailure } from './pay.ts';
import { page, payLabel, subscribe } from './state.ts';
import { runSurroundings } from './surroundings.ts';

const checkout = document.querySelector<HTMLFormElement>('#checkout')!;
const payButton = document.querySelector('#pay')!;

const form = cardframe.form({ paymentMethod: page.paymentMethod });
form.on('error', showLoadFailure);

for (const { type, options } of fieldsFor(page.paymentMethod)) {
  const message = document.querySelector(`#${type}-error`)!;
  const field = form.field(type, options).mount(`#${type}`);
  field.on('change', ({ error }) => (message.textContent = error?.message ?? ''));
}

checkout.addEventListener('submit', (event) => {
  event.preventDefault();
  void pay(cardframe, form, new FormData(checkout).has('save'));
});

subscribe((state) => {
  payButton.textContent = payLabel(state);
  // Not `disabled`: the button must be able to take the focus back after a challenge.
  payButton.ariaDisabled = String(state.busy);
  document.querySelector('#failure')!.textContent = state.failure;
});

logForm(form);
runSurroundings();
