import { createTable, type Migration } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  await createTable(trx, types, 'scripts', { body: 'text', createdAt: 'integer' }).execute();
  const font = { family: 'text', weight: 'text', style: 'text', type: 'text', body: 'blob' } as const;
  await createTable(trx, types, 'fonts', font).execute();
};
