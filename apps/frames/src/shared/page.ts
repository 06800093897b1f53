import { connect, type Guard, type Handlers, offerPort, type Peer } from '@cardframe/postmessage-rpc-lite';
import type { DocumentToPage } from '@cardframe/protocol/frames/to-page';

type Messages<Map> = Record<keyof Map, (data: never) => unknown>;

/** As the page's script gave it. Whatever arrives on the port proves it: the browser gives the port to no other origin. */
export const pageOrigin = location.hash.slice(1);

/** Connects to the script in the merchant's page. */
export function connectToPage<Remote extends Messages<Remote>, Local extends Messages<Local>>(
  handlers: Handlers<Local>,
  guard: Guard,
): Peer<Remote> & Peer<DocumentToPage> {
  const page = connect<DocumentToPage, Local>(offerPort(parent, pageOrigin), handlers, guard);
  // In the back/forward cache the document lives on, with what was typed.
  addEventListener('pagehide', ({ persisted }) => persisted || page.emit('leave'));
  return page as Peer<Remote> & Peer<DocumentToPage>;
}
