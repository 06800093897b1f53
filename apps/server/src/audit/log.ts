import { keyedHash } from '../crypto/primitives.ts';
import type { Service } from '../service.ts';
import { beforeCommit } from '../store/store.ts';
import type { Trx } from '../store/tables.ts';

export interface AuditEvent {
  /** An API key's id, `operator:NAME`, or the job or route that acted. */
  actor: string;
  /** Such as `token.decrypt` or `merchant.update`. */
  action: string;
  merchantId?: string;
  /** The id of what was acted on. */
  subject?: string;
  /** Never card data or secrets. */
  detail?: Record<string, unknown>;
}

export interface AuditRow {
  /** The position in the chain, from 1. */
  id: number;
  at: number;
  actor: string;
  action: string;
  merchantId: string | null;
  subject: string | null;
  detail: string | null;
  mac: string;
}

declare module '../store/tables.ts' {
  interface Tables {
    auditLog: AuditRow;
    auditHead: { id: string; position: number; mac: string; proof: string };
  }
}

/** Each entry's MAC covers the one before it, so a change, a gap or a swap breaks the chain. */
export function entryMac({ keyring }: Service, previousMac: string, row: Omit<AuditRow, 'mac'>): string {
  const { id, at, actor, action, merchantId, subject, detail } = row;
  return keyedHash(
    keyring.auditKey,
    'entry',
    previousMac,
    id,
    at,
    actor,
    action,
    merchantId,
    subject,
    detail,
  ).toString('base64url');
}

/** Vouches for where the chain ends, so that its tail cannot be cut off. */
export function headProof({ keyring }: Service, position: number, mac: string): string {
  return keyedHash(keyring.auditKey, 'head', position, mac).toString('base64url');
}

/** Appends to the log in this transaction: the deed and its record commit together or not at all. */
export function audit(service: Service, trx: Trx, event: AuditEvent): void {
  beforeCommit(trx, async () => {
    // Locks the head, and makes it if this is the first entry.
    const head = await trx
      .insertInto('auditHead')
      .values({ id: 'head', position: 0, mac: '', proof: headProof(service, 0, '') })
      .onConflict((conflict) => conflict.column('id').doUpdateSet({ id: 'head' }))
      .returningAll()
      .executeTakeFirstOrThrow();
    // Chaining on from a forged head would hide the forgery. This leaves a break for good, and payments go on.
    const genuine = head.proof === headProof(service, head.position, head.mac);
    if (genuine && (await append(service, trx, event, head))) return;
    const { last } = await trx
      .selectFrom('auditLog')
      .select(trx.fn.max('id').as('last'))
      .executeTakeFirstOrThrow();
    await append(service, trx, event, { position: last ?? 0, mac: 'forged head' });
  });
}

/** False if the place is taken, as it is when the head was removed or put back. */
async function append(
  service: Service,
  trx: Trx,
  event: AuditEvent,
  after: { position: number; mac: string },
): Promise<boolean> {
  const row = {
    id: after.position + 1,
    at: service.now(),
    actor: event.actor,
    action: event.action,
    merchantId: event.merchantId ?? null,
    subject: event.subject ?? null,
    detail: event.detail ? JSON.stringify(event.detail) : null,
  };
  const mac = entryMac(service, after.mac, row);
  const { numInsertedOrUpdatedRows } = await trx
    .insertInto('auditLog')
    .values({ ...row, mac })
    .onConflict((conflict) => conflict.column('id').doNothing())
    .executeTakeFirstOrThrow();
  if (!numInsertedOrUpdatedRows) return false;
  await trx
    .updateTable('auditHead')
    .set({ position: row.id, mac, proof: headProof(service, row.id, mac) })
    .execute();
  return true;
}
