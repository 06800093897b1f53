import { createControl } from '../../fields/control.ts';
import { collect, createGroup } from '../../fields/group.ts';
import { wordFor } from '../../fields/state.ts';
import type { Control, FieldDocumentData, Group, Kind, Values } from '../../fields/types.ts';
import { element } from '../../shared/dom.ts';
import type { Context } from '../context.ts';
import { inputCell } from './cells.ts';
import { createNotice } from './notice.ts';

/** A titled block of inputs, with one line for their errors. */
export interface Section {
  element: HTMLElement;
  group: Group;
  controls: Record<string, Control>;
  /** Shows these rows: field types, or cells of the caller's. An input that is left out keeps its value. */
  arrange(context: Context, title: string, rows: (string | HTMLElement)[][]): void;
  /** Shows every error. Gives the values, unless one cannot be sent. */
  collect(): Values | undefined;
  clear(): void;
}

export function createSection(id: string, data: FieldDocumentData, kinds: Record<string, Kind>): Section {
  const legend = element('legend');
  const grid = element('div', { className: 'grid' });
  const notice = createNotice(`${id}-notice`, 'status');
  let missing = '';

  const group = createGroup(data, {
    onJudged() {
      const wrong = group.controls.flatMap(({ state }) => state.error ?? []);
      const error = wrong.find(({ code }) => code !== 'required');
      notice.show(error?.message ?? (wrong.length > 0 ? missing : ''));
    },
    onFull() {},
  });
  const all = Object.entries(kinds).map(([type, kind]) => createControl(group, type, kind, { icon: true }));
  const controls = Object.fromEntries(all.map((control) => [control.type, control]));
  const cells = Object.fromEntries(all.map((control) => [control.type, inputCell(control)]));

  return {
    element: element('fieldset', {}, legend, grid, notice.element),
    group,
    controls,
    arrange({ options, say }, title, rows) {
      const { strings, brands, preferredNetworks } = options;
      group.form = { strings, brands, preferredNetworks };
      legend.textContent = title;
      missing = say('missing');
      group.controls = rows.flat().flatMap((entry) => (typeof entry === 'string' ? controls[entry]! : []));
      const wanted = rows.flatMap((row) =>
        row.map((entry, index) => {
          const cell = typeof entry === 'string' ? cells[entry]! : entry;
          cell.dataset.place = row.length === 1 ? 'whole' : index ? 'end' : 'start';
          return cell;
        }),
      );
      setChildren(grid, wanted);
      notice.reserve([
        missing,
        ...Object.keys(group.words.errors).map((code) => wordFor(group, 'errors', code)!),
      ]);
      group.refresh();
    },
    collect: () => collect(group),
    clear: () => all.forEach(({ write }) => write('')),
  };
}

/** Like `replaceChildren`, but a child that stays is not moved, and so keeps the focus. */
export function setChildren(parent: Element, wanted: Element[]): void {
  for (const child of Array.from(parent.children)) if (!wanted.includes(child)) child.remove();
  wanted.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}
