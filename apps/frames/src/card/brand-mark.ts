import { brandDisplayName } from '@cardframe/card';
import { wordFor } from '../fields/state.ts';
import type { Control } from '../fields/types.ts';
import { element, setAttributes } from '../shared/dom.ts';
import { brandIcon } from './brand-icons.ts';
import { judgeNumberIn } from './network.ts';

/** The brand's icon beside the number. On a co-badged card it is the network chooser, asked for or not. */
export function addBrandMark(control: Control): void {
  const { group } = control;
  const chooser = element('select');
  const mark = element('span', { className: 'brand' });
  let listed = '';
  let drawn = '';
  control.box.append(mark);

  chooser.onchange = () => {
    group.choice = chooser.value;
    group.refresh();
  };

  control.painters.push(() => {
    const { choices } = judgeNumberIn(group, control.entry.value);
    const network = group.facts.number || null;
    const choosing = choices.length > 1;
    if (listed !== (listed = String(choosing && choices))) {
      // A pick was for that card alone.
      if (!choosing) group.choice = undefined;
      chooser.replaceChildren(...choices.map((choice) => new Option(brandDisplayName(choice), choice)));
      mark.replaceChildren(...(choosing ? [element('i'), chooser] : []));
      drawn = '';
    }
    const visible = choosing || control.options.icon;
    if (drawn !== (drawn = String(visible ? network : false))) {
      mark.querySelector('svg')?.remove();
      if (visible) mark.prepend(brandIcon(network));
      chooser.value = network!;
    }
    setAttributes(chooser, {
      'aria-label': wordFor(group, 'labels', 'network'),
      disabled: control.options.disabled,
    });
  });
}
