import { sql } from 'kysely';
import { createTable, type Migration, ownedColumns } from '../migration.ts';

export const up: Migration = async (trx, types) => {
  const tables: Record<string, Parameters<typeof createTable>[3]> = {
    keys: {
      purpose: 'text',
      merchantId: 'text?',
      masterKeyId: 'text',
      wrapped: 'blob',
      publicJwk: 'text?',
      createdAt: 'integer',
      retiredAt: 'integer?',
    },
    merchants: { name: 'text', settings: 'text', dataKeyId: 'text', hashKeyId: 'text', createdAt: 'integer' },
    apiKeys: { ...ownedColumns, kind: 'text', hash: 'text', shown: 'text', expiresAt: 'integer?' },
    tokens: {
      ...ownedColumns,
      secretHash: 'blob',
      facts: 'text',
      keyId: 'text?',
      sealed: 'blob?',
      amount: 'integer?',
      currency: 'text?',
      usedAt: 'integer?',
    },
    sessions: {
      ...ownedColumns,
      secretHash: 'blob',
      origin: 'text',
      attemptsLeft: 'integer',
      amount: 'integer?',
      currency: 'text?',
      expiresAt: 'integer',
    },
    customers: { ...ownedColumns, name: 'text?', email: 'text?', metadata: 'text' },
    paymentMethods: {
      ...ownedColumns,
      customerId: 'text?',
      fingerprint: 'text',
      summary: 'text',
      metadata: 'text',
      mandate: 'text?',
      networkTransactionId: 'text?',
      keyId: 'text',
      sealed: 'blob',
    },
    secrets: { ...ownedColumns, sharedFingerprint: 'text?', metadata: 'text', keyId: 'text', sealed: 'blob' },
    idempotencyKeys: {
      requestHash: 'blob',
      owner: 'text?',
      leaseEndsAt: 'integer',
      reply: 'blob?',
      createdAt: 'integer',
    },
    rateCounters: { count: 'integer', endsAt: 'integer' },
    auditHead: { position: 'integer', mac: 'text', proof: 'text' },
  };
  for (const [name, columns] of Object.entries(tables))
    await createTable(trx, types, name, columns).execute();

  await trx.schema
    .createTable('auditLog')
    .addColumn('id', types.integer, (column) => column.notNull().primaryKey())
    .addColumn('at', types.integer, (column) => column.notNull())
    .addColumn('actor', types.text, (column) => column.notNull())
    .addColumn('action', types.text, (column) => column.notNull())
    .addColumn('merchantId', types.text)
    .addColumn('subject', types.text)
    .addColumn('detail', types.text)
    .addColumn('mac', types.text, (column) => column.notNull())
    .execute();

  const index = (
    table: string,
    name: string,
    ...columns: string[]
  ): ReturnType<typeof trx.schema.createIndex> =>
    trx.schema.createIndex(`${table}By${name}`).on(table).columns(columns);
  for (const builder of [
    index('merchants', 'Name', 'name').unique(),
    index('apiKeys', 'Hash', 'hash').unique(),
    index('keys', 'Purpose', 'purpose'),
    index('sessions', 'Expiry', 'expiresAt'),
    index('customers', 'Owner', 'merchantId', 'mode', 'id'),
    index('paymentMethods', 'Owner', 'merchantId', 'mode', 'id'),
    index('paymentMethods', 'Fingerprint', 'fingerprint', 'id'),
    index('paymentMethods', 'Customer', 'customerId', 'id').where(sql.ref('customerId'), 'is not', null),
    index('secrets', 'Owner', 'merchantId', 'mode', 'id'),
    index('secrets', 'Fingerprint', 'sharedFingerprint').unique(),
    index('idempotencyKeys', 'Age', 'createdAt'),
  ]) {
    await builder.execute();
  }
};
