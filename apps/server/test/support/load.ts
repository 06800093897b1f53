import { expect, onTestFinished } from 'vitest';
import { type Node, until } from './production.ts';

const WORKERS = 4;

/**
 * Shoppers who tokenize without pause, and a shop that tries to spend each token twice at once: to pay and to save.
 * It notes what the service acknowledged, and can hold a node to that later.
 */
export function startLoad(current: () => Node) {
  const tokens: string[] = [];
  const made: { id: string; status?: string }[] = [];
  const refusals: { status: number; code: string; retryAfter: string | null }[] = [];
  let unanswered = 0;
  let running = true;

  async function attempt(call: ReturnType<Node['api']>) {
    const reply = await call.catch(() => void unanswered++);
    if (reply?.status === 201) return reply.body;
    if (reply?.body.error.code === 'token_used') return undefined;
    if (reply)
      refusals.push({
        status: reply.status,
        code: reply.body.error.code,
        retryAfter: reply.headers.get('retry-after'),
      });
    // Backs off, as a client would, and leaves the machine to whatever is starting.
    await new Promise((resolve) => setTimeout(resolve, 25));
    return undefined;
  }

  const orders = Object.entries({
    '/v1/payments': { amount: 700, currency: 'EUR' },
    '/v1/payment-methods': {},
  });
  // Each spend names its token, so that even one whose answer was lost can be traced.
  const spend = (node: Node, index: number) =>
    Promise.all(
      (index % 2 ? orders : orders.toReversed()).map(async ([path, order]) => {
        const reply = await attempt(
          node.api('POST', path, { ...order, token: tokens[index], metadata: { token: String(index) } }),
        );
        if (reply) made.push(reply);
      }),
    );

  const workers = Array.from({ length: WORKERS }, async () => {
    while (running) {
      const token = await attempt(current().createToken());
      if (token) await spend(current(), tokens.push(token.id) - 1);
    }
  });

  onTestFinished(() => void (running = false));

  return {
    made,
    refusals,
    unanswered: () => unanswered,
    /** Resolves after this many more acknowledged spends. */
    progress(count: number) {
      const goal = made.length + count;
      return until(() => made.length >= goal);
    },
    async stop() {
      running = false;
      await Promise.all(workers);
    },
    /** Every acknowledged write is there, and after one more try at each token, each was spent exactly once. */
    async expectNothingLostOrDoubled(node: Node) {
      for (const index of tokens.keys()) await spend(node, index);
      const stored = [
        ...(await listAll(node, '/v1/payments')),
        ...(await listAll(node, '/v1/payment-methods')),
      ];
      const byId = new Map(stored.map((item) => [item.id, item]));
      expect(made.map(({ id }) => byId.get(id))).toEqual(made);
      expect(stored.map(({ metadata }) => Number(metadata.token)).sort((a, b) => a - b)).toEqual([
        ...tokens.keys(),
      ]);
    },
  };
}

export async function listAll(node: Pick<Node, 'api'>, path: string) {
  const items = [];
  for (let cursor = ''; cursor !== null;) {
    const { body } = await node.api('GET', `${path}?limit=100${cursor && `&cursor=${cursor}`}`);
    items.push(...body.data);
    cursor = body.nextCursor;
  }
  return items;
}
