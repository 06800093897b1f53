import type { Peer } from '@cardframe/postmessage-rpc-lite';
import type { CheckoutToPage } from '@cardframe/protocol/frames/checkout';
import type { DocumentToPage, Failure } from '@cardframe/protocol/frames/to-page';
import type { Token } from '@cardframe/protocol/http/tokens';
import { pageOrigin } from '../shared/page.ts';
import { callService } from '../shared/service.ts';
import type { Options } from './options.ts';
import { type Ending, endingOf, failedWith } from './outcome.ts';

export type Page = Peer<CheckoutToPage> & Peer<DocumentToPage>;

const TOKEN_TIMEOUT = 30_000;

function requestToken(
  key: string,
  body: object,
  options: Options,
): Promise<{ result?: Token; error?: Failure }> {
  const { session, timeout = TOKEN_TIMEOUT } = options;
  const error = { code: 'timeout', message: `No token came in ${timeout} ms.`, retryable: true };
  return Promise.race([
    callService<Token>(key, 'tokens', { ...body, session, pageOrigin }),
    new Promise<{ error: Failure }>((resolve) => setTimeout(resolve, timeout, { error })),
  ]);
}

/** One try: a token from the service, then the merchant's word on it. Never rejects. */
export async function pay(
  page: Page,
  key: string,
  body: object,
  options: Options,
): Promise<Ending & { token?: Token }> {
  const { result: token, error } = await requestToken(key, body, options);
  if (!token) {
    page.emit('fail', error!);
    return failedWith(error!.code);
  }
  const refuse = (message: string): Ending => {
    page.emit('fail', { code: 'callback_failed', message });
    return failedWith();
  };
  let result: unknown;
  try {
    result = await page.call('run', ['onToken', token]);
  } catch (thrown) {
    return refuse(`onToken failed: ${(thrown as Error).message}`);
  }
  try {
    return { ...endingOf(result), token };
  } catch {
    return refuse('onToken must give back nothing, or { status, failure } as a payment has them.');
  }
}
