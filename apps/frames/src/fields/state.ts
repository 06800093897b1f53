import type { FieldState } from '@cardframe/protocol/frames/to-page';
import type { Control, Group } from './types.ts';

/** A string of the form's language, or the merchant's replacement for it. */
export function wordFor(
  group: Group,
  list: 'labels' | 'placeholders' | 'errors',
  name: string,
): string | undefined {
  return group.form.strings?.[list]?.[name] ?? group.words[list][name];
}

/** An error shows once the value cannot become valid, or the field has been left: never while it is being typed. */
export function stateOf(control: Control): FieldState {
  const { kind, entry, options, fault } = control;
  const { status, code } = kind.judge(entry.value, control);
  const excused = !entry.value && options.optional && kind.clean;
  const shown = fault ?? (!excused && (status === 'invalid' || control.touched) && code);
  return {
    empty: !entry.value,
    complete: Boolean(excused || !code) && !fault,
    focused: Boolean(control.focused),
    error: shown ? { code: shown, message: wordFor(control.group, 'errors', shown)! } : null,
    ...kind.disclose?.(entry.value, control),
  };
}

/** Several inputs as one field. */
export function combine(states: FieldState[]): FieldState {
  return {
    ...states[0],
    empty: states.every(({ empty }) => empty),
    complete: states.every(({ complete }) => complete),
    focused: states.some(({ focused }) => focused),
    error: states.find(({ error }) => error)?.error ?? null,
  };
}
