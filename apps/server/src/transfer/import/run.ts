import { join, resolve } from 'node:path';
import { maskNumber } from '@cardframe/card';
import { audit } from '../../audit/log.ts';
import { newId } from '../../ids.ts';
import type { Scope } from '../../merchants/callers.ts';
import { OperatorError } from '../../operator-error.ts';
import type { Service } from '../../service.ts';
import { maskCardNumbers } from '../card-numbers.ts';
import { openSource, type Source, type SourceOptions } from '../input/source.ts';
import type { Progress } from '../../cli/progress.ts';

import { judgeBatches } from './batches.ts';
import { dryRun } from './dry-run.ts';
import { type KeyedRow, withImportKeys } from './import-keys.ts';
import { type Outcome, saveRows } from './save.ts';
import { openSheet, type Sheet } from './sheet.ts';
import { type ImportSummary, LISTED_REJECTIONS, noteIgnored, securityCodeWarnings } from './summary.ts';

export interface ImportOptions extends Omit<SourceOptions, 'onIgnored'> {
  dryRun?: boolean;
  map?: string;
  report?: string;
  /** Where the map and the report go, unless they are named. */
  folder: string;
}

const MAP_COLUMNS = ['old_id', 'new_id', 'old_customer_id', 'new_customer_id', 'line', 'card', 'status'];
const REPORT_COLUMNS = ['line', 'old_id', 'card', 'code', 'message'];
const COUNTS = { imported: 'imported', duplicate: 'duplicates', updated: 'updated' } as const;

export async function importCards(
  service: Service,
  scope: Scope,
  file: string,
  options: ImportOptions,
  progress: Progress,
): Promise<ImportSummary> {
  const id = newId('imp', service.now());
  const mapPath = resolve(options.map ?? join(options.folder, `${id}.map.csv`));
  const reportPath = resolve(options.report ?? join(options.folder, `${id}.rejected.csv`));
  if (mapPath === reportPath) throw new OperatorError('--map and --report must be two files.');
  const record = async (action: string, detail: Record<string, unknown>): Promise<void> => {
    if (options.dryRun) return;
    const event = { actor: scope.actor, action, merchantId: scope.merchant.id, subject: id, detail };
    await service.store.transaction(async (trx) => audit(service, trx, event));
  };

  const ignored = new Set<string>();
  const source = await openSource(
    file,
    { ...options, onIgnored: (name) => noteIgnored(ignored, name) },
    progress,
  );
  let map: Sheet | undefined;
  let report: Sheet | undefined;
  try {
    if (!options.dryRun) map = await openSheet(mapPath, MAP_COLUMNS);
    report = await openSheet(reportPath, REPORT_COLUMNS);
    await service.store.expectBulkWrites();
    await record('import.start', { mode: scope.mode, format: source.format });
    const tally = await importRows(service, scope, source, { map, report }, progress);
    const { imported, rejected, duplicates, updated } = tally;
    await record('import.finish', { imported, rejected, duplicates, updated });
    return {
      ...tally,
      warnings: [...tally.warnings, ...securityCodeWarnings([...ignored])],
      ignoredColumns: [...ignored],
      format: source.format,
      dryRun: Boolean(options.dryRun),
      merchant: scope.merchant.id,
      mode: scope.mode,
      map: (await map?.keep()) ?? null,
      // A named report is replaced even by an empty one, so that it never tells of an earlier run.
      report: rejected > 0 || options.report ? await report.keep() : null,
    };
  } finally {
    await Promise.all([source.close(), map?.close(), report?.close()]);
  }
}

type Tally = Pick<
  ImportSummary,
  (typeof COUNTS)[Outcome['status']] | 'rejected' | 'reasons' | 'rejections' | 'warnings'
>;

/** Without a map, it is a dry run. */
async function importRows(
  service: Service,
  scope: Scope,
  source: Source,
  { map, report }: { map?: Sheet; report: Sheet },
  progress: Progress,
): Promise<Tally> {
  const { db } = service.store;
  const hashKey = await service.keyring.get(db, scope.merchant.hashKeyId);
  const save = map ? (rows: KeyedRow[]): Promise<Outcome[]> => saveRows(service, scope, rows) : dryRun(db);
  const tally: Tally = {
    imported: 0,
    rejected: 0,
    duplicates: 0,
    updated: 0,
    reasons: {},
    rejections: [],
    warnings: [],
  };
  let rowsRead = 0;

  for await (const { good, bad, warnings } of judgeBatches(source, scope.merchant, service.now())) {
    const outcomes =
      good.length > 0 ? await save(good.map((row) => withImportKeys(hashKey, scope.mode, row))) : [];
    await map?.add(
      good.map(({ line, oldId = '', customer, card: { number } }, index) => {
        const { id, customerId, status } = outcomes[index]!;
        const oldCustomerId = maskCardNumbers(customer?.oldId ?? '', number);
        return [
          maskCardNumbers(oldId, number),
          id,
          oldCustomerId,
          customerId,
          line,
          maskNumber(number),
          status,
        ];
      }),
    );
    await report.add(
      bad.map(({ line, oldId, number, code, message }) => [line, oldId, number, code, message]),
    );

    for (const { status } of outcomes) tally[COUNTS[status]]++;
    for (const { code } of bad) tally.reasons[code] = (tally.reasons[code] ?? 0) + 1;
    tally.rejected += bad.length;
    tally.rejections.push(...bad.slice(0, LISTED_REJECTIONS - tally.rejections.length));
    tally.warnings.push(...warnings);
    rowsRead += good.length + bad.length;
    progress('Rows read', rowsRead, undefined, source.fraction());
  }
  return tally;
}
