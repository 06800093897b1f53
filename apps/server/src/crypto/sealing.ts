import type { Db, Tables } from '../store/tables.ts';
import type { Keyring } from './keyring.ts';
import { decrypt, encrypt } from './primitives.ts';

/** A table that holds encrypted data has these columns, beside `id` and `merchantId`. Key rotation finds it by them. */
export interface SealedColumns {
  keyId: string;
  sealed: Buffer;
}

interface Owner {
  id: string;
  dataKeyId: string;
}

// Ciphertext copied to another row, table or merchant does not open.
function context(table: string, merchantId: string, id: string): string {
  return `${table}:${merchantId}:${id}`;
}

/** Encrypts `value`, as JSON, for one row of one merchant. */
export async function seal(
  keyring: Keyring,
  db: Db,
  table: keyof Tables,
  merchant: Owner,
  id: string,
  value: unknown,
): Promise<SealedColumns> {
  const key = await keyring.get(db, merchant.dataKeyId);
  return {
    keyId: merchant.dataKeyId,
    sealed: encrypt(key, context(table, merchant.id, id), JSON.stringify(value)),
  };
}

/** The caller records the decryption in the audit log. */
export async function unseal<Value>(
  keyring: Keyring,
  db: Db,
  table: keyof Tables,
  row: SealedColumns & { id: string; merchantId: string },
): Promise<Value> {
  const key = await keyring.get(db, row.keyId);
  return JSON.parse(decrypt(key, context(table, row.merchantId, row.id), row.sealed).toString()) as Value;
}
