import { Argument, type Command, Option } from 'commander';
import {
  chooseMerchant,
  chooseScope,
  merchantOption,
  type MerchantOptions,
  modeOption,
  operatorCommand,
  operatorName,
  type OperatorOptions,
  print,
  withService,
} from '../cli/operator.ts';
import { table } from '../cli/table.ts';
import { parseDuration } from '../cli/values.ts';
import { type ApiKeyRow, issueApiKey, type KeyKind } from '../merchants/api-keys.ts';
import { DAY, isoTime } from '../time.ts';
import { keyStatus, revokeApiKey, rollApiKey } from './api-key-lifecycle.ts';

interface ListedKey extends Pick<ApiKeyRow, 'id' | 'merchantId' | 'mode' | 'kind' | 'shown'> {
  status: string;
  createdAt: string;
  expiresAt: string | null;
}

export function addApiKeyCommands(keys: Command): void {
  operatorCommand(keys, 'list', 'list API keys').addOption(merchantOption()).action(list);

  operatorCommand(keys, 'create', 'make another API key')
    .addArgument(new Argument('<kind>').choices(['publishable', 'secret']))
    .addOption(merchantOption())
    .addOption(modeOption())
    .action((kind: KeyKind, options: MerchantOptions) =>
      withService(options, async (service) => {
        const { merchant, mode, actor } = await chooseScope(service, options);
        const key = await service.store.transaction((trx) =>
          issueApiKey(service, trx, actor, { merchantId: merchant.id, kind, mode }),
        );
        print(options, { key }, key);
      }),
    );

  operatorCommand(keys, 'roll <id-or-key>', 'replace an API key; the old one works on for a while')
    .addOption(
      new Option('--overlap <duration>', 'for how long, such as 30m, 7d or 0')
        .argParser(parseDuration)
        .default(DAY, '24h'),
    )
    .action((idOrKey: string, options: OperatorOptions & { overlap: number }) =>
      withService(options, async (service) => {
        const { key, old } = await rollApiKey(service, operatorName(), idOrKey, options.overlap);
        const replaced = present(old, service.now());
        const fate = replaced.expiresAt ? `works until ${replaced.expiresAt}` : 'is revoked';
        print(options, { key, replaced }, `${key}\nIt replaces ${old.shown}, which ${fate}.`);
      }),
    );

  operatorCommand(keys, 'revoke <id-or-key>', 'stop an API key at once').action(
    (idOrKey: string, options: OperatorOptions) =>
      withService(options, async (service) => {
        const row = await revokeApiKey(service, operatorName(), idOrKey);
        print(options, present(row, service.now()), `Revoked ${row.shown} (${row.id}).`);
      }),
  );
}

function list(options: MerchantOptions): Promise<void> {
  return withService(options, async (service) => {
    let query = service.store.db
      .selectFrom('apiKeys')
      .innerJoin('merchants', 'merchants.id', 'apiKeys.merchantId')
      .selectAll('apiKeys')
      .select('merchants.name')
      .orderBy('merchantId')
      .orderBy('apiKeys.id');
    if (options.merchant !== undefined)
      query = query.where('merchantId', '=', (await chooseMerchant(service, options.merchant)).id);
    const found = await query.execute();
    const keys = found.map((row) => present(row, service.now()));
    const rows = keys.map((key, index) => [
      key.id,
      found[index]!.name,
      key.shown,
      key.status,
      key.expiresAt ?? '',
    ]);
    print(options, keys, table([['ID', 'MERCHANT', 'KEY', 'STATUS', 'UNTIL'], ...rows]));
  });
}

function present(row: ApiKeyRow, now: number): ListedKey {
  const { id, merchantId, mode, kind, shown, createdAt, expiresAt } = row;
  return {
    id,
    merchantId,
    mode,
    kind,
    shown,
    status: keyStatus(row, now),
    createdAt: isoTime(createdAt),
    expiresAt: expiresAt ? isoTime(expiresAt) : null,
  };
}
