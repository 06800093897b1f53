import { sql } from 'kysely';
import { createTable, type Migration, ownedColumns } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  const schedule = { checkAt: 'integer?', checks: 'integer' } as const;
  await createTable(trx, types, 'payments', {
    ...ownedColumns,
    ...schedule,
    phase: 'text',
    version: 'integer',
    amount: 'integer',
    currency: 'text',
    amountCaptured: 'integer',
    amountRefunded: 'integer',
    amountRefunding: 'integer',
    connector: 'text',
    reference: 'text?',
    customerId: 'text?',
    paymentMethodId: 'text?',
    details: 'text',
    keyId: 'text?',
    sealed: 'blob?',
  }).execute();
  await createTable(trx, types, 'paymentOperations', {
    ...ownedColumns,
    ...schedule,
    paymentId: 'text',
    kind: 'text',
    status: 'text',
    amount: 'integer',
    reference: 'text?',
    details: 'text',
  }).execute();
  await createTable(trx, types, 'instrumentsToSave', {
    merchantId: 'text',
    keyId: 'text',
    sealed: 'blob',
  }).execute();

  await trx.schema
    .createIndex('paymentsByOwner')
    .on('payments')
    .columns(['merchantId', 'mode', 'id'])
    .execute();
  for (const [table, column] of [
    ['payments', 'checkAt'],
    ['payments', 'reference'],
    ['payments', 'customerId'],
    ['payments', 'paymentMethodId'],
    ['paymentOperations', 'checkAt'],
    ['paymentOperations', 'reference'],
    ['paymentOperations', 'paymentId'],
  ] as const) {
    await trx.schema
      .createIndex(`${table}By${column[0]!.toUpperCase()}${column.slice(1)}`)
      .on(table)
      .columns([column, 'id'])
      .where(sql.ref(column), 'is not', null)
      .execute();
  }
};
