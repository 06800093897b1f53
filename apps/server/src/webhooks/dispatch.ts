import { setTimeout as delay } from 'node:timers/promises';
import type { Service } from '../service.ts';
import { attemptDelivery } from './attempt.ts';
import type { DeliveryRow } from './tables.ts';

export const POLL_MS = 250;
const MAX_AT_ONCE = 64;
/** So that an endpoint that hangs cannot take every place. */
const MAX_AT_ONCE_PER_ENDPOINT = 4;

type Due = Pick<DeliveryRow, 'id' | 'endpointId' | 'attempts'>;

/** Sends what is due, and what falls due meanwhile, until nothing is left or `stop` is aborted. */
export async function deliverDue(service: Service, stop?: AbortSignal): Promise<void> {
  const running = new Map<string, { endpointId: string; ended: Promise<void> }>();
  const faults: unknown[] = [];
  let wake = (): void => {};
  const endpoints = (): string[] => [...running.values()].map(({ endpointId }) => endpointId);
  const isBusy = (id: string): boolean =>
    endpoints().filter((other) => other === id).length >= MAX_AT_ONCE_PER_ENDPOINT;

  function start(due: Due): void {
    const ended = attemptDelivery(service, due)
      .catch((error: unknown) => void faults.push(error))
      .then(() => {
        running.delete(due.id);
        wake();
      });
    running.set(due.id, { endpointId: due.endpointId, ended });
  }

  try {
    while (!stop?.aborted && faults.length === 0) {
      const woken = new Promise<void>((resolve) => (wake = resolve));
      const idle = running.size === 0;
      const found = await findDue(
        service,
        [...new Set(endpoints())].filter(isBusy),
        MAX_AT_ONCE - running.size,
      );
      if (idle && found.length === 0) break;
      const before = running.size;
      for (const due of found) if (!running.has(due.id) && !isBusy(due.endpointId)) start(due);
      if (running.size <= before) await Promise.race([woken, delay(POLL_MS)]);
    }
  } finally {
    await Promise.all([...running.values()].map(({ ended }) => ended));
  }
  if (faults.length > 0) throw faults[0];
}

function findDue(service: Service, busyEndpoints: string[], limit: number): Promise<Due[]> {
  return service.store.db
    .selectFrom('webhookDeliveries')
    .select(['id', 'endpointId', 'attempts'])
    .where('nextAttemptAt', '<=', service.now())
    .$if(busyEndpoints.length > 0, (query) => query.where('endpointId', 'not in', busyEndpoints))
    .orderBy('nextAttemptAt')
    .limit(limit)
    .execute();
}
