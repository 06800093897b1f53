import { createTable, type Migration } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  await createTable(trx, types, 'nodes', { host: 'text', masterKeyIds: 'text', seenAt: 'integer' }).execute();
  await createTable(trx, types, 'dataKeyRotations', { startedAt: 'integer' }).execute();
};
