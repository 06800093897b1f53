import { checkName } from './options.ts';

/** Subscribes, and gives the function that unsubscribes. */
export type On<Events> = <Name extends keyof Events & string>(
  event: Name,
  handler: (payload: Events[Name]) => void,
) => () => void;

export type Emit<Events> = <Name extends keyof Events & string>(event: Name, payload: Events[Name]) => void;

/** On an EventTarget, so that a handler that throws is reported and stops neither the others nor us. */
export function createEvents<Events>(
  names: readonly (keyof Events & string)[],
): [on: On<Events>, emit: Emit<Events>] {
  const target = new EventTarget();
  return [
    (event, handler) => {
      checkName('event', event, names);
      const listener = (fired: Event): void => void handler((fired as CustomEvent).detail);
      target.addEventListener(event, listener);
      return () => target.removeEventListener(event, listener);
    },
    (event, detail) => void target.dispatchEvent(new CustomEvent(event, { detail })),
  ];
}

/** Whether two states differ. */
export function differ(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}
