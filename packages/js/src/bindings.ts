// What framework wrappers share. None of it is in the script tag.
import { differ } from './events.ts';
import type { Field } from './fields/types.ts';

export { FIELD_EVENTS, FORM_EVENTS } from './fields/event-names.ts';

/**
 * For options that are given whole each time, as props are. The result passes on only those that changed,
 * and resets those that were removed.
 */
export function followOptions<Options extends object>(
  target: { update(changes: Options): void },
  initial: Options | undefined,
): (options: Options | undefined) => void {
  // A copy, since reactive options change in place.
  const copy = (options: Options | undefined): Record<string, unknown> =>
    JSON.parse(JSON.stringify({ ...options }));
  let last = copy(initial);
  return (options) => {
    const next = copy(options);
    const changed = Object.keys({ ...last, ...next }).filter((name) => differ(last[name], next[name]));
    if (changed.length)
      target.update(Object.fromEntries(changed.map((name) => [name, next[name]])) as Options);
    last = next;
  };
}

/**
 * Moves a field out of sight before its container leaves the page, so that what was typed is there when it is
 * mounted again. Gives the hiding place, to remove afterwards; or nothing, in a browser where every move reloads a frame.
 */
export function park(field: Field): Element | undefined {
  if (!('moveBefore' in document)) return undefined;
  const place = document.createElement('div');
  place.hidden = true;
  document.body.append(place);
  field.mount(place);
  return place;
}
