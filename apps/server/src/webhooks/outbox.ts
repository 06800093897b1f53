import type { Mode } from '@cardframe/protocol/http/common';
import { newId } from '../ids.ts';
import type { Service } from '../service.ts';
import { newOwnedRow, ownedBy } from '../store/queries.ts';
import type { Trx } from '../store/tables.ts';
import { isoTime } from '../time.ts';
import type { DeliveryRow } from './tables.ts';

function takes(patterns: string[], type: string): boolean {
  return patterns.some((pattern) =>
    pattern.endsWith('*') ? type.startsWith(pattern.slice(0, -1)) : pattern === type,
  );
}

/**
 * Queues an event for each of the merchant's endpoints that takes its `type`, such as `payment.succeeded`.
 * It commits with the change that it reports, or not at all. `data` is stored and sent as it is: no secrets.
 */
export async function enqueueEvent(
  service: Service,
  trx: Trx,
  { merchantId, mode }: { merchantId: string; mode: Mode },
  type: string,
  data: object,
): Promise<void> {
  const owner = { merchant: { id: merchantId }, mode };
  const endpoints = await trx
    .selectFrom('webhookEndpoints')
    .select(['id', 'events'])
    .where(ownedBy(owner))
    .execute();
  const takers = endpoints.filter(({ events }) => takes(JSON.parse(events) as string[], type));
  if (takers.length === 0) return;

  const now = service.now();
  const eventId = newId('evt', now);
  const body = JSON.stringify({ id: eventId, type, timestamp: isoTime(now), mode, data });
  const rows = takers.map((endpoint): DeliveryRow => ({
    ...newOwnedRow('whd', owner, now),
    endpointId: endpoint.id,
    eventId,
    type,
    body,
    status: 'pending',
    attempts: 0,
    nextAttemptAt: now,
    lastResult: null,
  }));
  await trx.insertInto('webhookDeliveries').values(rows).execute();
}
