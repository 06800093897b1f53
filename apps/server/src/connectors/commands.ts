import { Argument, type Command } from 'commander';
import {
  chooseScope,
  merchantOption,
  type MerchantOptions,
  modeOption,
  operatorCommand,
  print,
  withService,
} from '../cli/operator.ts';
import { table } from '../cli/table.ts';
import { parseDuration } from '../cli/values.ts';
import type { Scope } from '../merchants/callers.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import { isoTime } from '../time.ts';
import { allAccounts, settingsOf, webhookUrl } from './accounts/accounts.ts';
import {
  addAccount,
  checkNameIsFree,
  getAccount,
  removeAccount,
  updateAccount,
  useAccount,
} from './accounts/changes.ts';
import { checkSettings } from './accounts/checks.ts';
import { readSecrets } from './accounts/secret-input.ts';
import type { AccountSettings } from './processor.ts';
import { type ProcessorName, PROCESSORS } from './processors.ts';

type Options = MerchantOptions &
  AccountSettings & { name?: string; standby?: boolean; overlap?: number; force?: boolean };

function secretLines(processor: ProcessorName): string {
  const { apiKey, webhookSecret } = PROCESSORS[processor].secrets;
  return `${apiKey.name}=... and ${webhookSecret.name}=...`;
}

const SECRETS_HELP = `
Secrets are asked for at a terminal, or read from standard input as the lines
  ${secretLines('stripe')}
  ${secretLines('adyen')}`;

export function addCommands(program: Command): void {
  const connector = program
    .command('connector')
    .description("manage a merchant's accounts at Stripe and Adyen");
  const command = (usage: string, description: string): Command =>
    operatorCommand(connector, usage, description).addOption(merchantOption()).addOption(modeOption());
  const withSettings = (subcommand: Command): Command =>
    subcommand
      .option('--live-prefix <prefix>', "Adyen, live mode: the prefix of the company's API URLs")
      .option('--framed', 'Adyen: show its 3-D Secure page in a frame')
      .option('--no-framed', 'Adyen: give that page a window of its own (the default)')
      .option('--api-url <origin>', 'test mode: a stand-in on loopback to call instead')
      .addHelpText('after', SECRETS_HELP);

  withSettings(command('add', 'store an account, and send new payments to it'))
    .addArgument(new Argument('<processor>').choices(Object.keys(PROCESSORS)))
    .option('--name <name>', "what payments will call it (default: the processor's name)")
    .option('--merchant-account <name>', 'Adyen: the merchant account')
    .option('--standby', 'store it, but leave new payments where they go now')
    .action(add);
  withSettings(command('update <name>', 'give the same account new secrets or settings'))
    .option(
      '--overlap <duration>',
      'how long the old webhook secret still counts (default: 24h)',
      parseDuration,
    )
    .action(update);
  command('use <name>', 'send new payments to this account, or to "test-bank"').action(
    (name: string, options: Options) =>
      thenList(options, (service, scope) => useAccount(service, scope, name)),
  );
  command('remove <name>', "erase an account's secrets")
    .option('--force', 'even if it is in use or has payments')
    .action((name: string, options: Options) =>
      thenList(options, (service, scope) => removeAccount(service, scope, name, options.force)),
    );
  command('list', 'list the accounts and their webhook URLs').action((options: Options) => thenList(options));
}

function urlFor({ config }: Service, scope: Scope, name: string): string {
  return webhookUrl(config.origin || '$CARDFRAME_ORIGIN', scope, name);
}

function givenSettings({ apiUrl, merchantAccount, livePrefix, framed }: Options): AccountSettings {
  const settings = Object.entries({ apiUrl, merchantAccount, livePrefix, framed });
  return Object.fromEntries(settings.filter(([, value]) => value !== undefined));
}

function add(processor: ProcessorName, options: Options): Promise<void> {
  return thenList(options, async (service, scope) => {
    const { name = processor, standby } = options;
    // These come first, so that nobody types two secrets for nothing.
    const settings = checkSettings(processor, scope.mode, givenSettings(options));
    await checkNameIsFree(service.store.db, scope, name);
    const hint = `For the webhook's secret, have the processor send its events to ${urlFor(service, scope, name)}`;
    const { apiKey, webhookSecret } = await readSecrets(processor, hint);
    if (!apiKey || !webhookSecret)
      throw new OperatorError(
        `Both secrets are needed: the lines ${secretLines(processor)} on standard input. ${hint}`,
      );
    await addAccount(service, scope, {
      processor,
      name,
      secrets: { apiKey, webhookSecret },
      settings,
      standby,
    });
  });
}

function update(name: string, options: Options): Promise<void> {
  return thenList(options, async (service, scope) => {
    const { processor } = await getAccount(service.store.db, scope, name);
    const settings = givenSettings(options);
    const secrets = await readSecrets(processor, 'Press Enter to keep a secret as it is.');
    if (Object.keys({ ...secrets, ...settings }).length === 0)
      throw new OperatorError(
        `Nothing to change. Give a setting, or either of ${secretLines(processor)} on standard input.`,
      );
    await updateAccount(service, scope, name, { secrets, settings, overlapMs: options.overlap });
  });
}

/** Runs `work`, and prints the accounts as they then are. */
function thenList(options: Options, work?: (service: Service, scope: Scope) => Promise<void>): Promise<void> {
  return withService(options, async (service) => {
    const scope = await chooseScope(service, options);
    await work?.(service, scope);
    const accounts = (await allAccounts(service.store.db, scope))
      .filter((row) => row.sealed)
      .map((row) => ({
        name: row.name,
        processor: row.processor,
        mode: row.mode,
        inUse: row.inUse === 1,
        settings: settingsOf(row),
        webhookUrl: urlFor(service, scope, row.name),
        createdAt: isoTime(row.createdAt),
      }));
    const fallback = scope.mode === 'test' ? 'the test bank, if there is one' : 'no processor';
    const destination = accounts.find(({ inUse }) => inUse)?.name ?? fallback;
    const rows = accounts.map((account) => [account.name, account.processor, account.webhookUrl]);
    const listing = rows.length > 0 ? `${table([['NAME', 'PROCESSOR', 'WEBHOOK URL'], ...rows])}\n\n` : '';
    print(options, accounts, `${listing}New ${scope.mode} payments go to ${destination}.`);
  });
}
