import { sql } from 'kysely';
import type { Migration } from '../migration.ts';

// A column rather than a table, so that erasing a card leaves no trace of its import.
export const up: Migration = async (trx, types) => {
  for (const table of ['paymentMethods', 'customers']) {
    await trx.schema.alterTable(table).addColumn('importKey', types.text).execute();
    await trx.schema
      .createIndex(`${table}ByImport`)
      .on(table)
      .column('importKey')
      .unique()
      .where(sql.ref('importKey'), 'is not', null)
      .execute();
  }
};
