import { type MerchantSettings, merchantSettings } from '@cardframe/protocol/merchant-settings';
import type { Command } from 'commander';
import {
  chooseMerchant,
  merchantOption,
  type MerchantOptions,
  operatorCommand,
  operatorName,
  type OperatorOptions,
  print,
  withService,
} from '../cli/operator.ts';
import { table } from '../cli/table.ts';
import { OperatorError } from '../operator-error.ts';
import { isoTime } from '../time.ts';
import { issueKeySet } from './api-keys.ts';
import {
  createMerchant,
  getMerchant,
  listMerchants,
  type Merchant,
  type SettingChanges,
  updateSettings,
} from './merchants.ts';
import {
  DEFAULT_SETTINGS,
  readAssignments,
  readOrigins,
  SETTING_NAMES,
  settingName,
} from './setting-input.ts';

type BrandRange = MerchantSettings['brandRanges'][number];

export function addCommands(program: Command): void {
  const merchant = program
    .command('merchant')
    .description('manage merchants, their origins and their settings');
  const about = (parent: Command, usage: string, description: string): Command =>
    operatorCommand(parent, usage, description).addOption(merchantOption());

  operatorCommand(merchant, 'create <name>', 'make a merchant, and print its keys this once')
    .alias('add')
    .option(
      '--origin <origin>',
      'an origin whose pages may hold the fields; repeat it for more',
      (origin, earlier: string[] = []) => [...earlier, origin],
    )
    .action(create);
  operatorCommand(merchant, 'list', 'list the merchants').action(list);
  about(merchant, 'show [merchant]', "show a merchant's settings").action(
    (name: string | undefined, options: MerchantOptions) =>
      withService(options, async (service) =>
        show(options, await chooseMerchant(service, name ?? options.merchant)),
      ),
  );
  about(merchant, 'set <name=value...>', 'change settings, from the next request on')
    .addHelpText('after', settingsHelp)
    .action((words: string[], options: MerchantOptions) => change(options, () => readAssignments(words)));
  about(merchant, 'unset <name...>', 'return settings to their defaults').action(
    (names: string[], options: MerchantOptions) =>
      change(options, () => Object.fromEntries(names.map((name) => [settingName(name), undefined]))),
  );

  const origins = merchant
    .command('origins')
    .description('allow or remove origins whose pages may hold the fields');
  about(origins, 'add <origin...>', 'allow origins').action((texts: string[], options: MerchantOptions) =>
    change(options, (now) => ({ origins: readOrigins([...now.origins, ...texts]) })),
  );
  about(origins, 'remove <origin...>', 'stop allowing origins').action(
    (texts: string[], options: MerchantOptions) =>
      change(options, (now) => ({ origins: without(readOrigins(now.origins), readOrigins(texts), String) })),
  );

  const ranges = merchant.command('ranges').description('add or remove card number prefixes of a brand');
  about(ranges, 'add <brand> <from> [to]', 'add a range').action(
    (brand: string, from: string, to: string | undefined, options: MerchantOptions) => {
      const range = readRange(brand, from, to);
      return change(options, (now) => ({
        brandRanges: [...now.brandRanges.filter((other) => rangeText(other) !== rangeText(range)), range],
      }));
    },
  );
  about(ranges, 'remove <brand> <from> [to]', 'remove a range').action(
    (brand: string, from: string, to: string | undefined, options: MerchantOptions) =>
      change(options, (now) => ({
        brandRanges: without(now.brandRanges, [readRange(brand, from, to)], rangeText),
      })),
  );
}

function create(name: string, options: OperatorOptions & { origin?: string[] }): Promise<void> {
  const origins = readOrigins(options.origin ?? []);
  return withService(
    options,
    async (service) => {
      const { merchant, keys } = await service.store.exclusive('merchant names', async (trx) => {
        const created = await createMerchant(service, trx, operatorName(), name.trim(), { origins });
        return { merchant: created, keys: await issueKeySet(service, trx, operatorName(), created.id) };
      });
      const lines = [
        `Made ${merchant.name} (${merchant.id}). Its secret keys cannot be shown again.\n`,
        table(Object.entries(keys).map(([mode, pair]) => [mode, pair.publishableKey, pair.secretKey])),
        ...(origins.length > 0
          ? []
          : ['\nNo page may hold its fields yet. Allow one with "cardframe merchant origins add".']),
      ];
      print(options, { ...present(merchant), keys }, lines.join('\n'));
    },
    { create: true },
  );
}

function list(options: OperatorOptions): Promise<void> {
  return withService(options, async ({ store }) => {
    const all = await listMerchants(store.db);
    const rows = all.map(({ id, name, settings }) => [id, name, settings.origins.join(' ')]);
    print(options, all.map(present), table([['ID', 'NAME', 'ORIGINS'], ...rows]));
  });
}

function change(options: MerchantOptions, changes: (now: MerchantSettings) => SettingChanges): Promise<void> {
  return withService(options, async (service) => {
    const { id } = await chooseMerchant(service, options.merchant);
    const changed = await service.store.exclusive(`settings of ${id}`, async (trx) =>
      updateSettings(service, trx, operatorName(), id, changes((await getMerchant(trx, id)).settings)),
    );
    show(options, changed);
  });
}

function present({ id, name, createdAt, settings }: Merchant): object {
  return { id, name, createdAt: isoTime(createdAt), settings };
}

function show(options: OperatorOptions, merchant: Merchant): void {
  const rows = Object.entries(merchant.settings).flatMap(([name, value]) => {
    const items: unknown[] =
      name === 'brandRanges' ? merchant.settings.brandRanges.map(rangeText) : [value ?? []].flat();
    if (items.length === 0) return [[name, '(none)']];
    return items.map((item, index) => [
      index === 0 ? name : '',
      typeof item === 'string' ? item : JSON.stringify(item),
    ]);
  });
  print(options, present(merchant), table([['id', merchant.id], ['name', merchant.name], ...rows]));
}

function settingsHelp(): string {
  const rows = SETTING_NAMES.map((name) => [
    `  ${name}`,
    JSON.stringify(DEFAULT_SETTINGS[name]) ?? '',
    merchantSettings.shape[name].description ?? '',
  ]);
  return `\nSettings and their defaults. A value of @FILE is read from that file.\n${table(rows)}`;
}

function readRange(brand: string, from: string, to = from): BrandRange {
  return { brand: brand.trim().toLowerCase(), from: from.replace(/\s/g, ''), to: to.replace(/\s/g, '') };
}

function rangeText({ brand, from, to }: BrandRange): string {
  return `${brand} ${from} ${to}`;
}

/** A typing mistake must not pass for a removal. */
function without<Item>(items: Item[], removed: Item[], describe: (item: Item) => string): Item[] {
  const names = removed.map(describe);
  const missing = names.find((name) => !items.some((item) => describe(item) === name));
  if (missing) throw new OperatorError(`The merchant does not have ${missing}. Nothing was changed.`);
  return items.filter((item) => !names.includes(describe(item)));
}
