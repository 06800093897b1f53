import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import type { OperationOrder, OperationStatus, PaymentOrder, PaymentReport } from './messages.ts';
import type { Scenario } from './scenarios.ts';

/** All that the bank keeps of a payment: neither the number nor the code. */
export interface Entry extends Omit<PaymentOrder, 'source'> {
  last4: string;
  scenario: Scenario;
  report: PaymentReport;
  /** When the status last changed. */
  changedAt: number;
  threeDSCompInd?: 'Y' | 'N' | 'U';
  /** From the CReq. */
  challenge?: { windowSize: string; sessionData?: string };
  captured: number;
  refunded: number;
  operations: (OperationOrder & { status: OperationStatus; at: number })[];
}

export interface Ledger {
  get(id: string): Entry | undefined;
  /** By either of its 3-D Secure transaction ids. */
  byTransaction(id: string): Entry | undefined;
  save(entry: Entry): void;
  /** Notes an id that was asked after and never seen, so that an order that arrives late under it is refused. */
  close(id: string): void;
  isClosed(id: string): boolean;
}

const CAPACITY = 20_000;

/** The latest payments, in memory, and in `file` if they are to outlast a restart. */
export function openLedger(file?: string): Ledger {
  const entries = new Map<string, Entry>();
  const transactions = new Map<string, Entry>();
  const closed = new Set<string>();

  function add(entry: Entry): void {
    entries.set(entry.id, entry);
    transactions.set(entry.report.acsTransID, entry).set(entry.report.threeDSServerTransID, entry);
    if (entries.size <= CAPACITY) return;
    const { id, report } = entries.values().next().value!;
    entries.delete(id);
    transactions.delete(report.acsTransID);
    transactions.delete(report.threeDSServerTransID);
  }

  const toLine = (entry: Entry): string => `${JSON.stringify(entry)}\n`;
  if (file && existsSync(file)) {
    // What follows the last line break is empty, or was cut short by a crash.
    for (const line of readFileSync(file, 'utf8').split('\n').slice(0, -1)) add(JSON.parse(line) as Entry);
    writeFileSync(`${file}.new`, [...entries.values()].map(toLine).join(''), { mode: 0o600 });
    renameSync(`${file}.new`, file);
  }

  return {
    close(id) {
      if (closed.add(id).size > CAPACITY) closed.delete(closed.values().next().value!);
    },
    isClosed: (id) => closed.has(id),
    get: (id) => entries.get(id),
    byTransaction: (id) => transactions.get(id),
    save(entry) {
      add(entry);
      if (file) appendFileSync(file, toLine(entry), { mode: 0o600 });
    },
  };
}
