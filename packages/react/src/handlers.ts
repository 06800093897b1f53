import { type MutableRefObject, useInsertionEffect, useRef } from 'react';

/** `onChange` for the event `change`, and so on. */
export type HandlerProps<Events> = {
  [Name in keyof Events & string as `on${Capitalize<Name>}`]?: (payload: Events[Name]) => void;
};

export const propFor = (event: string): string => `on${event[0]!.toUpperCase()}${event.slice(1)}`;

/** The props of the latest commit, so that a subscription made once runs the current handler. */
export function useLatest<Props>(props: Props): MutableRefObject<Props> {
  const latest = useRef(props);
  useInsertionEffect(() => void (latest.current = props));
  return latest;
}

export function subscribe<Name extends string>(
  source: { on(event: Name, handler: (payload: unknown) => void): () => void },
  events: readonly Name[],
  latest: MutableRefObject<object>,
): () => void {
  const handlers = (): Record<string, ((payload: unknown) => void) | undefined> => latest.current as never;
  const stops = events.map((event) => source.on(event, (payload) => handlers()[propFor(event)]?.(payload)));
  return () => stops.forEach((stop) => stop());
}
