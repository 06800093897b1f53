import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Mode } from '@cardframe/protocol/http/common';
import { audit } from '../../audit/log.ts';
import type { Scope } from '../../merchants/callers.ts';
import { OperatorError } from '../../operator-error.ts';
import type { Service } from '../../service.ts';
import { isoTime } from '../../time.ts';
import { type ArchiveLabel, writeArchive } from '../archive/write.ts';
import { checkRecipient, type RecipientOptions } from '../certificates/recipient.ts';
import type { Progress } from '../../cli/progress.ts';
import { counted } from '../counted.ts';
import { readPeriod } from './period.ts';
import { readRecords } from './records.ts';

export interface ExportOptions extends RecipientOptions {
  from?: string;
  to?: string;
  out?: string;
  /** The receiving vault's name. Asks for the kind of archive that is made for import. */
  forImport?: string;
}

export interface ExportSummary {
  exported: number;
  /** Bank accounts, for which the format has no place. */
  skipped: number;
  file: string;
  id: string;
  checksum: string;
  /** Where the period ended: the `--from` of an export that carries on from this one. */
  until: string;
  recipient: ArchiveLabel['recipient'];
  warnings: string[];
  merchant: string;
  mode: Mode;
}

export async function exportCards(
  service: Service,
  scope: Scope,
  options: ExportOptions,
  progress: Progress,
): Promise<ExportSummary> {
  const id = randomUUID();
  const createdAt = service.now();
  const period = readPeriod(options, createdAt);
  const file = resolve(options.out ?? `cardframe-export-${id}.tgz`);
  if (existsSync(file)) throw new OperatorError(`${file} exists. Name another file with --out.`);
  if (!existsSync(dirname(file))) throw new OperatorError(`There is no folder ${dirname(file)}.`);
  const { actor, merchant, mode } = scope;
  const record = (action: string, detail: Record<string, unknown>): Promise<void> =>
    service.store.transaction(async (trx) =>
      audit(service, trx, { actor, action, merchantId: merchant.id, subject: id, detail }),
    );

  const { publicKey, recipient, trustedBy, warnings } = await checkRecipient(options, createdAt).catch(
    async (error: Error) => {
      await record('export.refuse', { mode, cause: error.message });
      throw error;
    },
  );
  const until = isoTime(period.end);
  // Committed before the first card is decrypted, so that no crash can hide an export.
  await record('export.start', { mode, recipient, trustedBy, warnings, from: isoTime(period.start), until });

  const kind = options.forImport === undefined ? 'export' : 'import';
  const instance = options.forImport ?? (service.config.origin || 'cardframe');
  let read = 0;
  let skipped = 0;
  const records = readRecords(service, scope, period, kind, (cards, others) => {
    read += cards;
    skipped += others;
    progress('Cards encrypted', read);
  });
  const { count, checksum } = await writeArchive(
    file,
    { kind, id, createdAt, instance, recipient },
    publicKey,
    records,
  );
  await record('export.finish', { exported: count, checksum });
  return {
    exported: count,
    skipped,
    file,
    id,
    checksum,
    until,
    recipient,
    warnings,
    merchant: merchant.id,
    mode,
  };
}

export function describeExport({
  exported,
  skipped,
  file,
  recipient,
  warnings,
  mode,
}: ExportSummary): string {
  return [
    ...warnings.map((warning) => `Warning: ${warning}`),
    `Exported ${counted(exported, 'card')} in ${mode} mode to ${file}`,
    ...(skipped > 0 ? [`Left out ${counted(skipped, 'bank account')}: the archive holds only cards.`] : []),
    `Only this certificate's key opens it: ${recipient.subject}`,
    recipient.fingerprint,
  ].join('\n');
}
