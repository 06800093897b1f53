import { createTable, type Migration, ownedColumns } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  await createTable(trx, types, 'connectorAccounts', {
    ...ownedColumns,
    name: 'text',
    processor: 'text',
    settings: 'text',
    inUse: 'integer',
    keyId: 'text?',
    sealed: 'blob?',
  }).execute();
  await trx.schema
    .createIndex('connectorAccountsByName')
    .on('connectorAccounts')
    .columns(['merchantId', 'mode', 'name'])
    .unique()
    .execute();

  await createTable(trx, types, 'processorEvents', { createdAt: 'integer' }).execute();
  await trx.schema.createIndex('processorEventsByAge').on('processorEvents').column('createdAt').execute();
};
