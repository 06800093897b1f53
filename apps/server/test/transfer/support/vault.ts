import { readFileSync } from 'node:fs';
import { luhn } from '@cardframe/card';
import { parse } from 'csv-parse/sync';
import { getMerchant } from '../../../src/merchants/merchants.ts';
import { importCards, type ImportOptions } from '../../../src/transfer/import/run.ts';
import { unsealPaymentMethod } from '../../../src/vault/payment-methods.ts';
import type { TestService } from '../../support/service.ts';
import { scratch } from './authority.ts';

export const QUIET = () => {};

export function cardNumber(index: number) {
  const body = `411111${String(index + 1).padStart(9, '0')}`;
  return [...'0123456789'].map((digit) => body + digit).find(luhn)!;
}

export const readSheet = (path: string): Record<string, string>[] =>
  parse(readFileSync(path), { columns: true });

/** A new merchant, with nothing saved. */
export async function emptyVault(started: TestService) {
  const { service } = started;
  const { db } = service.store;
  const merchant = await started.addMerchant();
  const scope = {
    merchant: await getMerchant(db, merchant.id),
    mode: 'test' as const,
    actor: 'operator:test',
  };
  return {
    ...merchant,
    scope,
    flags: ['--merchant', merchant.id, '--mode', 'test'],
    api: (method: string, path: string, body?: unknown) =>
      started.request(method, path, merchant.secretKey, body),
    import: (file: string, options: Partial<ImportOptions> = {}) =>
      importCards(service, scope, file, { folder: scratch, ...options }, QUIET),
    /** Decrypted, oldest first. */
    async cards() {
      const query = db.selectFrom('paymentMethods').selectAll().where('merchantId', '=', merchant.id);
      const cards = [];
      for (const row of await query.orderBy('id').execute()) {
        cards.push((await unsealPaymentMethod(service, db, row)).card);
      }
      return cards;
    },
    async audited(prefix: string) {
      const query = db.selectFrom('auditLog').selectAll().where('merchantId', '=', merchant.id);
      const rows = await query.where('action', 'like', `${prefix}%`).orderBy('id').execute();
      return rows.map((row) => ({ ...row, detail: JSON.parse(row.detail!) }));
    },
  };
}
