import type { Page } from '@cardframe/protocol/http/common';
import type { WebhookDelivery, WebhookDeliveryQuery } from '@cardframe/protocol/http/webhooks';
import { notFound } from '../http/api-error.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import { fetchPage, ownedBy } from '../store/queries.ts';
import type { Db } from '../store/tables.ts';
import { isoTime } from '../time.ts';
import { getEndpoint } from './endpoints.ts';
import type { DeliveryRow } from './tables.ts';

export async function listDeliveries(
  db: Db,
  scope: Scope,
  endpointId: string,
  { status, ...page }: WebhookDeliveryQuery,
): Promise<Page<WebhookDelivery>> {
  await getEndpoint(db, scope, endpointId);
  const all = db.selectFrom('webhookDeliveries').selectAll().where('endpointId', '=', endpointId);
  return fetchPage(status ? all.where('status', '=', status) : all, page, presentDelivery);
}

/** Makes a delivery due now, whatever became of it. One that has used up its attempts gets one more. */
export async function retryDelivery(
  service: Service,
  scope: Scope,
  endpointId: string,
  id: string,
): Promise<WebhookDelivery> {
  const row = await service.store.db
    .updateTable('webhookDeliveries')
    .set({ status: 'pending', nextAttemptAt: service.now() })
    .where('id', '=', id)
    .where('endpointId', '=', endpointId)
    .where(ownedBy(scope))
    .returningAll()
    .executeTakeFirst();
  if (!row) throw notFound('webhook delivery');
  return presentDelivery(row);
}

function presentDelivery(row: DeliveryRow): WebhookDelivery {
  const { id, eventId, type, status, attempts, lastResult, nextAttemptAt, createdAt } = row;
  return {
    id,
    event: eventId,
    type,
    status,
    attempts,
    lastResult,
    nextAttemptAt: nextAttemptAt === null ? null : isoTime(nextAttemptAt),
    createdAt: isoTime(createdAt),
  };
}
