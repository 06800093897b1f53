import type { AuthenticationState } from '@cardframe/protocol/http/authentication';
import { ask, data, pause } from './client.ts';

/**
 * How long a popup that looks closed may take to show that it is not. Under the page's opener policy it looks closed
 * from the start; then only its own report of being unloaded counts, and a reload takes that back.
 */
const GRACE = { attached: 0, left: 3000, unopened: 10_000, detached: Infinity };

/** A hidden frame's work: waits for the result, and ends the authentication if its role says so. */
export async function watch(): Promise<AuthenticationState> {
  const { role } = data;
  let ending = role === 'cancelled' || role === 'timed_out' ? role : undefined;
  let popup: keyof typeof GRACE | undefined;
  let since = 0;
  for (;;) {
    // While the processor is deciding, the service ends nothing, so this asks again.
    const state = await (ending ? ask('end', { status: ending }) : ask('state'));
    if (state.status) return state;
    if (popup !== (state.popup ?? 'unopened')) since = Date.now();
    popup = state.popup ?? 'unopened';
    if (role === 'closed' && !ending && Date.now() - since >= GRACE[popup]) ending = 'cancelled';
    else await pause();
  }
}
