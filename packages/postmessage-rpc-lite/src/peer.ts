/** One direction's messages: each takes at most one argument. */
type Messages<Map> = Record<keyof Map, (data: never) => unknown>;

export type Handlers<Map extends Messages<Map>> = {
  [Name in keyof Map]: (
    data: Parameters<Map[Name]>[0],
  ) => ReturnType<Map[Name]> | Promise<ReturnType<Map[Name]>>;
};

/** Gives the data that the handler may see, or throws. */
export type Guard = (name: string, data: unknown) => unknown;

export interface Peer<Remote extends Messages<Remote>> {
  /** Rejects with the message of what the handler threw. Never settles if the other side goes away. */
  call<Name extends keyof Remote>(
    name: Name,
    ...data: Parameters<Remote[Name]>
  ): Promise<ReturnType<Remote[Name]>>;
  /** A call that wants no answer. */
  emit<Name extends keyof Remote>(name: Name, ...data: Parameters<Remote[Name]>): void;
  close(): void;
}

/** A call is `[id, name, data]`, with id 0 for an event. Its answer is `[-id, failed, result]`. */
type Envelope = [id: number, nameOrFailed: unknown, data: unknown];

/** Speaks over `port`. Messages that are malformed, or that no handler takes, are dropped. */
export function connect<Remote extends Messages<Remote>, Local extends Messages<Local>>(
  port: MessagePort,
  handlers: Handlers<Local>,
  guard?: Guard,
): Peer<Remote> {
  const waiting = new Map<number, (failed: unknown, result: never) => void>();
  let lastId = 0;
  const send = (...envelope: Envelope): void => port.postMessage(envelope);

  port.onmessage = async ({ data: envelope }: MessageEvent<unknown>) => {
    const [id, name, data] = (Array.isArray(envelope) ? envelope : []) as Partial<Envelope>;
    if (typeof id !== 'number') return;
    if (id < 0) {
      waiting.get(-id)?.(name, data as never);
      waiting.delete(-id);
    } else if (typeof name === 'string' && Object.hasOwn(handlers, name)) {
      try {
        const result = await handlers[name as keyof Local]((guard ? guard(name, data) : data) as never);
        if (id) send(-id, false, result);
      } catch (error) {
        if (id) send(-id, true, (error as Error)?.message);
        else console.error(error);
      }
    }
  };

  return {
    call: (name, ...[data]) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, (failed, result) => (failed ? reject(new Error(result)) : resolve(result)));
        send(lastId, name, data);
      }),
    emit: (name, ...[data]) => send(0, name, data),
    close() {
      port.onmessage = null;
      port.close();
    },
  };
}
