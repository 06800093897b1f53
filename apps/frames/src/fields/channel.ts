/**
 * Joins the frames of our origin that know `name`, unheard by the page. `members` gives their names for each
 * other, and `own` is this frame's. Gives the function that sends to all the others.
 */
export function openChannel(
  name: string,
  own: string,
  members: () => string[],
  receive: (event: MessageEvent) => void,
): (data: unknown) => void {
  try {
    const channel = new BroadcastChannel(name);
    channel.onmessage = receive;
    return (data) => channel.postMessage(data);
  } catch {
    // Firefox counts that as storage. Where it is blocked, the frames reach into each other's windows instead,
    // which only our own origin can.
    window.name = name + own;
    addEventListener(name, receive as EventListener);
    return (data) => {
      for (const member of members())
        if (member !== own)
          setTimeout(() => {
            try {
              parent[(name + member) as never]!.dispatchEvent(new MessageEvent(name, { data }));
            } catch {
              // It has not loaded yet, and will say when it has.
            }
          });
    };
  }
}
