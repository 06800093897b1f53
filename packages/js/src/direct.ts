import type { Account } from './embed.ts';
import { CardframeError, toError } from './error.ts';
import type { Token } from '@cardframe/protocol/frames/token';

/** A card from the merchant's own inputs. Handling one widens the merchant's PCI DSS scope. */
export interface DirectTokenization {
  card: {
    number: string;
    expMonth?: number | string;
    expYear?: number | string;
    cvv?: string;
    name?: string;
    postalCode?: string;
    network?: string;
  };
  session?: string;
}

export async function tokenizeDirectly(
  { key, origin }: Account,
  details: DirectTokenization,
): Promise<Token> {
  const reply = await fetch(`${origin}/v1/tokens`, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
    body: JSON.stringify({ type: 'card', ...details }),
  })
    .then((response) => response.json())
    .catch(async () => {
      // A refusal carries no CORS headers, so it looks like an outage unless something else gets through.
      throw await fetch(`${origin}/v1/manifest.json`).then(
        () =>
          new CardframeError('direct_tokenization_disabled', 'The operator must allow directTokenization.'),
        () => new CardframeError('network_error', `${origin} could not be reached.`, { retryable: true }),
      );
    });
  if (reply.error) throw toError(reply.error);
  return reply;
}
