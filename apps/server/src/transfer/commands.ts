import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { dataFolder } from '../cli/environment.ts';
import {
  chooseScope,
  merchantOption,
  type MerchantOptions,
  modeOption,
  operatorCommand,
  print,
  withService,
} from '../cli/operator.ts';
import type { ExportOptions } from './export/run.ts';
import type { ImportOptions } from './import/run.ts';
import { FIELDS } from './input/columns.ts';
import { showProgress } from '../cli/progress.ts';

function addColumn(text: string, columns: Record<string, string> = {}): Record<string, string> {
  const [, field, name] = /^\s*(\w+)\s*=(.*)$/s.exec(text) ?? [];
  const known = FIELDS.find((candidate) => candidate.toLowerCase() === field?.toLowerCase());
  if (!known) throw new InvalidArgumentError(`It must be FIELD=NAME, with one of: ${FIELDS.join(', ')}.`);
  return { ...columns, [known]: name!.trim() };
}

const addFile = (path: string, paths: string[] = []): string[] => [...paths, path];

export function addCommands(program: Command): void {
  operatorCommand(
    program,
    'import <file>',
    'import cards from CSV, JSON Lines or an encrypted archive; "-" is standard input',
  )
    .addOption(merchantOption())
    .addOption(modeOption())
    .option('--key <file>', 'the private key that opens an archive')
    .option('--dry-run', 'check every row, and import none')
    .option('--map <file>', 'where to write old ids and new (default: in imports/ of the data folder)')
    .option('--report <file>', 'where to write the rejected rows (default: likewise)')
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1251')
    .option(
      '--column <field=name>',
      'which column holds a field, such as "number=Acct"; repeatable',
      addColumn,
    )
    .option('--header <names>', 'the columns of a file without a header, such as id,number,expiry')
    .action(async (file: string, options: MerchantOptions & Omit<ImportOptions, 'folder'>) => {
      const { importCards } = await import('./import/run.ts');
      const { describeImport } = await import('./import/summary.ts');
      const folder = join(dataFolder(options.data, process.env), 'imports');
      const progress = showProgress();
      const summary = await withService(options, async (service) =>
        importCards(service, await chooseScope(service, options), file, { ...options, folder }, progress),
      );
      print(options, summary, describeImport(summary));
    });

  operatorCommand(
    program,
    'export',
    "write a merchant's cards to an archive that only the recipient can open",
  )
    .addOption(merchantOption())
    .addOption(modeOption())
    .requiredOption(
      '--certificate <file>',
      "the recipient's X.509 certificate, followed by any intermediates",
    )
    .addOption(new Option('--ca <file>', 'the authorities that you trust').env('CARDFRAME_EXPORT_CA_FILE'))
    .option(
      '--crl <file>',
      'a revocation list, in place of the one that a certificate names; repeatable',
      addFile,
    )
    .option('--allow-unknown-revocation', 'go on where no current revocation list can be had')
    .option('--from <date>', 'only cards saved on or after this day (UTC) or time, such as 2026-01-31')
    .option('--to <date>', 'only cards saved up to and including this day (UTC), or before this time')
    .option('--out <file>', 'the archive to write (default: cardframe-export-ID.tgz)')
    .option(
      '--for-import <vault>',
      'write the kind of archive that is made for import, addressed to this vault',
    )
    .action(async (options: MerchantOptions & ExportOptions) => {
      const { describeExport, exportCards } = await import('./export/run.ts');
      const progress = showProgress();
      const summary = await withService(options, async (service) =>
        exportCards(service, await chooseScope(service, options), options, progress),
      );
      print(options, summary, describeExport(summary));
    });
}
