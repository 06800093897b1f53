import type { FastifyInstance } from 'fastify';
import { type Bank, BankError, current } from './bank.ts';
import { operate, proceed, receive } from './issuer.ts';
import { continuation, operationOrder, paymentOrder } from './messages.ts';

type ById = { Params: { id: string } };

/** The bank as a processor: what the service's connector calls. */
export function processorRoutes(app: FastifyInstance, bank: Bank): void {
  const { ledger, now } = bank;

  app.post('/api/payments', (request, reply) => {
    const order = paymentOrder.parse(request.body);
    if (!Object.values(order.urls).every(bank.trusts))
      throw new BankError(403, 'The bank does not know this service. Name its origin with --service.');
    if (ledger.isClosed(order.id)) throw new BankError(409, 'This payment was given up.');
    const entry = current(bank, ledger.get(order.id) ?? receive(order, now()));
    ledger.save(entry);
    if (!entry.scenario.silent) return entry.report;
    reply.hijack();
    return void request.socket.destroy();
  });

  app.post<ById>('/api/payments/:id/continue', ({ params, body }) => {
    const entry = current(bank, ledger.get(params.id));
    proceed(entry, continuation.parse(body), now());
    ledger.save(entry);
    return entry.report;
  });

  app.post<ById>('/api/payments/:id/status', ({ params }) => {
    const found = ledger.get(params.id);
    if (!found) ledger.close(params.id);
    const entry = current(bank, found);
    ledger.save(entry);
    return entry.report;
  });

  app.post<ById>('/api/payments/:id/operations', ({ params, body }) => {
    const entry = current(bank, ledger.get(params.id));
    const status = operate(entry, operationOrder.parse(body), now());
    ledger.save(entry);
    return { status };
  });
}
