const HELLO = 'rpc-lite:1';

/**
 * In the inner window: hands `target` one end of a private channel, and gives the other.
 * The browser delivers it only if `target` is on `origin`, so this side needs no message listener at all.
 */
export function offerPort(target: Window, origin: string): MessagePort {
  const { port1, port2 } = new MessageChannel();
  // Parsing turns away "*".
  target.postMessage(HELLO, new URL(origin).origin, [port2]);
  return port1;
}

/** In the outer window: takes the port that `source()` offers from `origin`, again each time that it reloads. */
export function acceptPorts(
  source: () => Window | null,
  origin: string,
  onPort: (port: MessagePort) => void,
  signal: AbortSignal,
): void {
  addEventListener(
    'message',
    (event) => {
      const [port] = event.ports;
      if (port && event.data === HELLO && event.origin === origin && event.source === source()) onPort(port);
    },
    { signal },
  );
}
