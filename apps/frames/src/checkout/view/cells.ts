import { wordFor } from '../../fields/state.ts';
import type { Control } from '../../fields/types.ts';
import { element } from '../../shared/dom.ts';
import { icon } from './icons.ts';

/** An input under its label. A click anywhere in the cell reaches the input. */
export function inputCell(control: Control): HTMLElement {
  const { box, type, group, input } = control;
  const label = element('label', { htmlFor: type });
  const cell = element('div', { className: 'cell' }, label, box);
  // The section announces one error for all. This one stays as the input's description.
  box.querySelector('.message')?.removeAttribute('role');
  control.painters.push(() => {
    const text = wordFor(group, 'labels', type)!;
    if (label.textContent !== text) label.textContent = text;
    cell.classList.toggle('wrong', Boolean(control.state.error));
    cell.classList.toggle('unused', input.disabled);
  });
  return cell;
}

export interface SelectCell {
  cell: HTMLElement;
  select: HTMLSelectElement;
  /** Sets the wording, and keeps what is chosen. */
  offer(label: string, choices: [text: string, value: string][]): void;
}

export function selectCell(id: string): SelectCell {
  const select = element('select', { id, name: id });
  const label = element('label', { htmlFor: id });
  const box = element('div', { className: 'box' }, select, icon('down'));
  let offered = '';
  return {
    cell: element('div', { className: 'cell' }, label, box),
    select,
    offer(text, choices) {
      label.textContent = text;
      if (offered === (offered = String(choices))) return;
      const { value } = select;
      select.replaceChildren(...choices.map((choice) => new Option(...choice)));
      if (value) select.value = value;
    },
  };
}
