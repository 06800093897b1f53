import { expiryYears } from '@cardframe/card';
import type { Control } from '../fields/types.ts';
import { element, hasFocus } from '../shared/dom.ts';

type Choice = [label: string, value: string];

function months(language: string): Choice[] {
  const { format } = new Intl.DateTimeFormat(language, { month: 'long', calendar: 'gregory' });
  return Array.from({ length: 12 }, (_, index) => {
    const number = String(index + 1).padStart(2, '0');
    return [`${number} – ${format(new Date(2000, index, 15))}`, number];
  });
}

const years = (): Choice[] => expiryYears().map((year) => [String(year), String(year)]);

/** Lets a month or a year be picked from a list. The value lives in the input either way, so a switch keeps it. */
export function addDropDown(control: Control): void {
  const { type, group, input } = control;
  const select = element('select', { id: type, name: type });
  const { read } = control;
  let listed = '';
  let picked = '';

  control.read = () => (select.value === picked ? read() : control.write(select.value));
  select.oninput = select.onchange = control.read;

  // First, so that the attributes go on whichever of the two is in place.
  control.painters.unshift(() => {
    const target = control.options.dropDown ? select : input;
    const old = control.target;
    if (target !== old) {
      const focused = hasFocus(old);
      control.target = target;
      old.replaceWith(target);
      if (focused) target.focus();
    }
  });
  control.painters.push(() => {
    if (control.target !== select) return;
    if (listed !== (listed = group.language + input.placeholder)) {
      const choices: Choice[] = [
        [input.placeholder, ''],
        ...(type === 'expiryMonth' ? months(group.language) : years()),
      ];
      select.replaceChildren(...choices.map((choice) => new Option(...choice)));
    }
    const { value } = control.entry;
    select.value = value && (type === 'expiryMonth' ? value.padStart(2, '0') : value.padStart(4, '20'));
    picked = select.value;
  });
}
