import type { Failure } from '@cardframe/protocol/frames/to-page';
import type { AuthenticationState } from '@cardframe/protocol/http/authentication';
import { documentData } from '../shared/document-data.ts';
import type { AuthenticationData } from './data.ts';

export const data = documentData<AuthenticationData>();

const POLL_MS = 700;
/** Longer than the service waits for a processor. */
const REQUEST_TIMEOUT = 60_000;
/** As long as an action lasts: a shopper may be away in the bank's app, or in a tunnel. */
const OFFLINE_LIMIT = 600_000;

let wake = (): void => {};

/** Waits until it is time to ask the service again. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    wake = resolve;
    setTimeout(resolve, POLL_MS);
  });
}

/** Ends the pause, because something has happened. */
export function hurry(): void {
  wake();
}

/** Asks until the service answers. Each call is safe to repeat. Rejects with a `Failure`. */
export async function ask(
  verb: 'state' | 'visit' | 'answer' | 'end',
  body?: object,
): Promise<AuthenticationState> {
  const giveUpAt = Date.now() + OFFLINE_LIMIT;
  let failure: Failure = {
    code: 'network_error',
    message: 'The service could not be reached.',
    retryable: true,
  };
  while (failure.retryable && Date.now() < giveUpAt) {
    try {
      const response = await fetch(
        `/v1/authentications/${data.action}/${verb}?windowSize=${data.windowSize}`,
        {
          method: body ? 'POST' : 'GET',
          credentials: 'omit',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify(body),
          // So that a popup can report its own closing.
          keepalive: verb === 'visit',
          signal: AbortSignal.timeout(REQUEST_TIMEOUT),
        },
      );
      const answer = await response.json();
      if (response.ok) return answer;
      failure = answer.error ?? failure;
    } catch {
      // Offline, or a gateway's error page.
    }
    if (failure.retryable) await pause();
  }
  throw failure;
}
