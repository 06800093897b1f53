import { sql } from 'kysely';
import { createTable, type Migration, ownedColumns } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  await createTable(trx, types, 'webhookEndpoints', {
    ...ownedColumns,
    url: 'text',
    events: 'text',
    keyId: 'text',
    sealed: 'blob',
  }).execute();
  await createTable(trx, types, 'webhookDeliveries', {
    ...ownedColumns,
    endpointId: 'text',
    eventId: 'text',
    type: 'text',
    body: 'text',
    status: 'text',
    attempts: 'integer',
    nextAttemptAt: 'integer?',
    lastResult: 'text?',
  }).execute();

  await trx.schema
    .createIndex('webhookEndpointsByOwner')
    .on('webhookEndpoints')
    .columns(['merchantId', 'mode', 'id'])
    .execute();
  await trx.schema
    .createIndex('webhookDeliveriesByEndpoint')
    .on('webhookDeliveries')
    .columns(['endpointId', 'id'])
    .execute();
  await trx.schema
    .createIndex('webhookDeliveriesByDueTime')
    .on('webhookDeliveries')
    .column('nextAttemptAt')
    .where(sql.ref('nextAttemptAt'), 'is not', null)
    .execute();
};
