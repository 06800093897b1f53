import { createTable, type Migration, ownedColumns } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  await createTable(trx, types, 'proxyRoutes', {
    ...ownedColumns,
    name: 'text',
    inboundName: 'text?',
    keyId: 'text',
    sealed: 'blob',
  }).execute();
  const indexes = {
    proxyRoutesByName: ['merchantId', 'mode', 'name'],
    proxyRoutesByInboundName: ['inboundName'],
  };
  for (const [name, columns] of Object.entries(indexes))
    await trx.schema.createIndex(name).on('proxyRoutes').columns(columns).unique().execute();
};
