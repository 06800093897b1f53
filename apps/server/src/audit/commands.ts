import { type Command, InvalidArgumentError } from 'commander';
import {
  chooseMerchant,
  type MerchantOptions,
  operatorCommand,
  type OperatorOptions,
  print,
  withService,
} from '../cli/operator.ts';
import { table } from '../cli/table.ts';
import { parseCount, parseTime } from '../cli/values.ts';
import { splitSecret } from '../ids.ts';
import type { Service } from '../service.ts';
import { isoTime } from '../time.ts';
import { recordOperatorAction } from './record.ts';
import { type Checkpoint, verifyLog } from './verify.ts';

interface ListOptions extends MerchantOptions {
  action?: string;
  actor?: string;
  subject?: string;
  since?: number;
  until?: number;
  after?: number;
  limit: number;
}

const MOST_ENTRIES = 100_000;

export function addCommands(program: Command): void {
  const command = program
    .command('audit')
    .description('list and verify the log of decryptions and operator actions');

  operatorCommand(command, 'list', 'list the latest entries, oldest first')
    .option('--merchant <id or name>', "only this merchant's")
    .option('--action <action>', 'only this action, such as token.decrypt')
    .option('--actor <actor>', "only by this API key's id, or operator:NAME")
    .option('--subject <id>', 'only about this object')
    .option('--since <time>', 'from this ISO 8601 time, or a duration ago such as 24h', parseTime)
    .option('--until <time>', 'before this time', parseTime)
    .option('--after <number>', 'read on from this entry, or from 0, to copy the log elsewhere', (text) =>
      text === '0' ? 0 : parseCount(text),
    )
    .option('--limit <count>', `at most this many, up to ${MOST_ENTRIES}`, parseLimit, 100)
    .action((options: ListOptions) => withService(options, (service) => list(service, options)));

  operatorCommand(command, 'verify', 'check that no entry was changed, removed or reordered')
    .option(
      '--checkpoint <checkpoint>',
      'one from an earlier run or from the service log, to show a rollback too',
      parseCheckpoint,
    )
    .action((options: OperatorOptions & { checkpoint?: Checkpoint }) =>
      withService(options, async (service) => {
        const verdict = await verifyLog(service, options.checkpoint);
        const text = verdict.ok
          ? `The audit log is intact. Entries: ${verdict.entries}. Checkpoint: ${verdict.checkpoint ?? 'none'}`
          : ['The audit log was tampered with.', ...verdict.problems].join('\n  ');
        print(options, verdict, text);
        if (!verdict.ok) process.exitCode = 1;
      }),
    );
}

async function list(service: Service, options: ListOptions): Promise<void> {
  const { action, actor, subject, since, until, after, limit } = options;
  let query = service.store.db.selectFrom('auditLog').selectAll().limit(limit);
  if (options.merchant)
    query = query.where('merchantId', '=', (await chooseMerchant(service, options.merchant)).id);
  if (action) query = query.where('action', '=', action);
  if (actor) query = query.where('actor', '=', actor);
  if (subject) query = query.where('subject', '=', splitSecret('tok', subject)?.id ?? subject);
  if (since !== undefined) query = query.where('at', '>=', since);
  if (until !== undefined) query = query.where('at', '<', until);
  const rows =
    after === undefined
      ? (await query.orderBy('id', 'desc').execute()).reverse()
      : await query.where('id', '>', after).orderBy('id').execute();

  await recordOperatorAction(service, 'audit.list', { entries: rows.length });
  print(
    options,
    rows.map((row) => ({ ...row, at: isoTime(row.at), detail: readDetail(row.detail) })),
    table([
      ['NUMBER', 'TIME', 'ACTOR', 'ACTION', 'MERCHANT', 'SUBJECT', 'DETAIL'],
      ...rows.map((row) => [
        String(row.id),
        isoTime(row.at),
        row.actor,
        row.action,
        row.merchantId ?? '',
        row.subject ?? '',
        row.detail ?? '',
      ]),
    ]),
  );
}

/** A log that was tampered with must still be readable. */
function readDetail(detail: string | null): unknown {
  try {
    return detail && JSON.parse(detail);
  } catch {
    return detail;
  }
}

function parseLimit(text: string): number {
  if (parseCount(text) > MOST_ENTRIES)
    throw new InvalidArgumentError(`It can be at most ${MOST_ENTRIES}. Page with --after.`);
  return Number(text);
}

function parseCheckpoint(text: string): Checkpoint {
  const [, position, mac] = /^(\d{1,15}):([\w-]{43})$/.exec(text.trim()) ?? [];
  if (!mac) throw new InvalidArgumentError('It must look like NUMBER:MAC, as "audit verify" prints it.');
  return { position: Number(position), mac };
}
