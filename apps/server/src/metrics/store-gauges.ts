import { Gauge, type Registry } from 'prom-client';
import { runningNodes } from '../nodes/presence.ts';
import { phasesWith } from '../payments/machine.ts';
import type { Service } from '../service.ts';
import { StoreUnavailableError } from '../store/unavailable.ts';

/** Figures that are read from the database at each scrape, and so are the same on every node. */
export function addStoreGauges(registry: Registry, service: Service): void {
  const { db } = service.store;

  function gauge(name: string, help: string, read: () => Promise<number>, whenDown = NaN): Gauge {
    return new Gauge({
      name,
      help,
      registers: [registry],
      async collect() {
        try {
          this.set(await read());
        } catch (error) {
          if (!(error instanceof StoreUnavailableError)) throw error;
          this.set(whenDown);
        }
      },
    });
  }

  gauge(
    'cardframe_database_up',
    'Whether the database answers',
    () => runningNodes(service).then(() => 1),
    0,
  );
  gauge('cardframe_nodes', 'Nodes that run on this vault', async () => (await runningNodes(service)).length);
  gauge('cardframe_webhooks_due', 'Webhook deliveries whose next attempt is due', async () => {
    const due = db.selectFrom('webhookDeliveries').where('nextAttemptAt', '<=', service.now());
    return (await due.select(db.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
  });
  gauge('cardframe_payments_processing', 'Payments whose result the processor has yet to give', async () => {
    const open = db
      .selectFrom('payments')
      .where('checkAt', 'is not', null)
      .where('phase', 'in', phasesWith('processing'));
    return (await open.select(db.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
  });
}
