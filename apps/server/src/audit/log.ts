import { sql } from 'kysely';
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

const ROWS_PER_INSERT = 500;
const pending = new WeakMap<Trx, AuditEvent[]>();

/** Appends to the log in this transaction: the deed and its record commit together or not at all. */
export function audit(service: Service, trx: Trx, event: AuditEvent): void {
  const earlier = pending.get(trx);
  if (earlier) return void earlier.push(event);
  const events = [event];
  beforeCommit(trx, () => {
    pending.delete(trx);
    return append(service, trx, events);
  });
  pending.set(trx, events);
}

/** Locks the end of the chain, and gives the entry to follow. */
async function lockEnd(service: Service, trx: Trx): Promise<{ position: number; mac: string }> {
  const { position, mac, proof, last } = await trx
    .insertInto('auditHead')
    .values({ id: 'head', position: 0, mac: '', proof: headProof(service, 0, '') })
    .onConflict((conflict) => conflict.column('id').doUpdateSet({ id: 'head' }))
    .returning([
      'position',
      'mac',
      'proof',
      sql<number>`(select coalesce(max("id"), 0) from "auditLog")`.as('last'),
    ])
    .executeTakeFirstOrThrow();
  // On PostgreSQL `last` is read before the wait for the lock, so it may be behind, but never ahead.
  if (proof === headProof(service, position, mac) && last <= position) return { position, mac };
  // Chaining on from a forged or older head would hide that. This leaves a break for good, and payments go on.
  return { position: last, mac: 'forged head' };
}

async function append(service: Service, trx: Trx, events: AuditEvent[]): Promise<void> {
  let { position, mac } = await lockEnd(service, trx);
  const rows = events.map((event): AuditRow => {
    const row = {
      id: ++position,
      at: service.now(),
      actor: event.actor,
      action: event.action,
      merchantId: event.merchantId ?? null,
      subject: event.subject ?? null,
      detail: event.detail ? JSON.stringify(event.detail) : null,
    };
    mac = entryMac(service, mac, row);
    return { ...row, mac };
  });
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT)
    await trx
      .insertInto('auditLog')
      .values(rows.slice(start, start + ROWS_PER_INSERT))
      .execute();
  await trx
    .updateTable('auditHead')
    .set({ position, mac, proof: headProof(service, position, mac) })
    .execute();
}
