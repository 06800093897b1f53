import { stateOf } from './state.ts';
import type { FieldDocumentData, Group, Values } from './types.ts';

export interface GroupHooks {
  /** The inputs have been judged, and are about to be drawn. `facts` are those of this group's own inputs. */
  onJudged(facts: Values): void;
  onFull: Group['onFull'];
  /** Values that inputs elsewhere may want too. */
  onFill?(values: Values): void;
}

export function fillControls({ controls }: Group, values: Values): void {
  for (const { kind, type, write, options } of controls) {
    const text = kind.take ? kind.take(values) : values[type];
    if (text && !options.disabled) write(text);
  }
}

export function createGroup(data: FieldDocumentData, { onJudged, onFull, onFill }: GroupHooks): Group {
  const group: Group = {
    ...data,
    language: document.documentElement.lang,
    form: {},
    facts: {},
    controls: [],
    onFull,
    fill(values) {
      fillControls(group, values);
      onFill?.(values);
    },
    refresh() {
      const own: Values = {};
      for (const control of group.controls)
        if (control.kind.fact) own[control.type] = control.kind.fact(control.entry.value, control);
      Object.assign(group.facts, own);
      for (const control of group.controls) control.state = stateOf(control);
      onJudged(own);
      for (const { painters } of group.controls) for (const paint of painters) paint();
    },
  };
  return group;
}

/** Reads every input as it is now and shows its error. Gives the values, unless one cannot be sent. */
export function collect(group: Group): Values | undefined {
  for (const { read } of group.controls) read();
  for (const control of group.controls) control.touched = true;
  group.refresh();
  if (!group.controls.every(({ state }) => state.complete)) return undefined;
  const sent = group.controls.filter(({ state }) => state.policy !== 'hidden');
  return Object.fromEntries(sent.map(({ type, entry }) => [type, entry.value]));
}
