import type { TestService } from '../support/service.ts';

export const BROWSER = {
  language: 'zh-Hant-TW',
  colorDepth: 30,
  screenWidth: 1440,
  screenHeight: 900,
  timeZoneOffset: -330,
  javaEnabled: false,
};

export function paymentsOn(node: TestService) {
  const read = async (id: string) => (await node.api('GET', `/v1/payments/${id}`)).body;
  return {
    read,
    /** A payment of 10 euros with this card number. */
    async pay(number = '4242424242424242', order: object = {}) {
      const token = await node.tokenize({ number });
      const reply = await node.api('POST', '/v1/payments', {
        amount: 1000,
        currency: 'EUR',
        token,
        ...order,
      });
      if (reply.status !== 201) throw new Error(`Paying failed: ${reply.text}`);
      return reply.body;
    },
    act: (id: string, verb: 'capture' | 'cancel' | 'refunds', body: object = {}, key?: string) =>
      node.api('POST', `/v1/payments/${id}/${verb}`, body, key ? { 'idempotency-key': key } : {}),
    /** Lets time pass, and reconciliation run until nothing more is due. */
    async after(ms: number) {
      node.advanceClock(ms);
      const due = (table: 'payments' | 'paymentOperations') =>
        node.service.store.db
          .selectFrom(table)
          .select('id')
          .where('checkAt', '<=', node.service.now())
          .executeTakeFirst();
      do await node.runJob('reconcile-payments');
      while ((await due('payments')) || (await due('paymentOperations')));
    },
    /** Queued webhooks about this payment and its refunds, in order. It needs an endpoint. */
    async events(id: string) {
      const rows = await node.service.store.db
        .selectFrom('webhookDeliveries')
        .select('body')
        .orderBy('id')
        .execute();
      return rows
        .map(({ body }) => JSON.parse(body))
        .filter(({ data }) => data.id === id || data.payment === id);
    },
  };
}

/** Makes the service queue webhooks. The job that would send them is never run. */
export async function listenToEvents(node: TestService) {
  const { status, text } = await node.api('POST', '/v1/webhook-endpoints', { url: node.bank.origin });
  if (status !== 201) throw new Error(text);
}
