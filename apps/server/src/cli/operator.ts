import { existsSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { Mode } from '@cardframe/protocol/http/common';
import { type Command, Option } from 'commander';
import type { ServiceConfig } from '../config.ts';
import { masterKeysFromFile } from '../crypto/master-keys.ts';
import { createLogger } from '../logging/logger.ts';
import type { Scope } from '../merchants/callers.ts';
import { listMerchants, type Merchant } from '../merchants/merchants.ts';
import { OperatorError } from '../operator-error.ts';
import { openService, type Service } from '../service.ts';
import { hasVault } from '../store/catalogue.ts';
import { type DatabaseLocation, openStore } from '../store/store.ts';
import {
  databaseLocation,
  dataFolder,
  developmentInfoFile,
  developmentKeyFile,
  type Environment,
  isDevelopmentFolder,
  masterKeysFromEnvironment,
} from './environment.ts';

export interface OperatorOptions {
  data?: string;
  json?: boolean;
}

export interface MerchantOptions extends OperatorOptions {
  merchant?: string;
  mode?: Mode;
}

export const dataOption = (): Option =>
  new Option('--data <folder>', 'the data folder (default: $CARDFRAME_DATA or .cardframe)');
export const merchantOption = (): Option =>
  new Option('--merchant <id or name>', 'which merchant, where there are several');
export const modeOption = (): Option =>
  new Option(
    '--mode <mode>',
    'which keys it is for (default: test in a folder of "cardframe dev", else live)',
  ).choices(['test', 'live']);

/** A subcommand with the options that all of the operator's tools share. */
export function operatorCommand(parent: Command, nameAndArguments: string, description: string): Command {
  return parent
    .command(nameAndArguments)
    .description(description)
    .addOption(dataOption())
    .option('--json', 'print JSON');
}

/** The vault that the options and the environment name. */
export function operatorConfig(options: OperatorOptions, env: Environment = process.env): ServiceConfig {
  const folder = dataFolder(options.data, env);
  const keyFile = developmentKeyFile(folder);
  const masterKeys =
    masterKeysFromEnvironment(env) ?? (existsSync(keyFile) ? masterKeysFromFile(keyFile) : undefined);
  if (!masterKeys) {
    throw new OperatorError(
      `There is no master key. Set CARDFRAME_MASTER_KEY or CARDFRAME_MASTER_KEY_FILE, or name with --data a folder that "cardframe dev" made (${folder} is not one).`,
    );
  }
  return {
    origin: knownOrigin(folder),
    database: databaseLocation(folder, env),
    masterKeys,
    development: isDevelopmentFolder(folder),
    trustedProxies: [],
  };
}

/** Opens the vault, runs `work`, and closes it. A mistyped place gets no empty vault, unless `create` says so. */
export async function withService<Result>(
  options: OperatorOptions,
  work: (service: Service) => Promise<Result>,
  { config = operatorConfig(options), create = false }: { config?: ServiceConfig; create?: boolean } = {},
): Promise<Result> {
  const { database } = config;
  if (!create && !(await holdsVault(database))) {
    throw new OperatorError(
      `There is no vault in ${database.kind === 'sqlite' ? database.path : 'that database'}. Check --data, CARDFRAME_DATA and CARDFRAME_DATABASE_URL, or start one with "cardframe merchant create NAME".`,
    );
  }
  const service = await openService(config, createLogger('warn', process.stderr));
  try {
    return await work(service);
  } finally {
    await service.store.close();
  }
}

async function holdsVault(database: DatabaseLocation): Promise<boolean> {
  if (database.kind === 'sqlite' && !existsSync(database.path)) return false;
  const store = await openStore(database);
  return hasVault(store.db, store.kind).finally(store.close);
}

/** Empty where neither the environment nor a run of `cardframe dev` tells it. */
function knownOrigin(folder: string): string {
  const file = developmentInfoFile(folder);
  const named = process.env.CARDFRAME_ORIGIN;
  if (named) return URL.parse(named)?.origin ?? '';
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as { origin: string }).origin : '';
}

/** Who is at the keyboard, for the audit log. */
export function operatorName(): string {
  try {
    return `operator:${process.env.SUDO_USER ?? userInfo().username}`;
  } catch {
    // A container's user often has no name.
    return `operator:${process.getuid?.()}`;
  }
}

export async function chooseMerchant(service: Service, idOrName: string | undefined): Promise<Merchant> {
  const all = await listMerchants(service.store.db);
  if (all.length === 0)
    throw new OperatorError('There is no merchant yet. Make one with "cardframe merchant create NAME".');
  const matches = all.filter(
    ({ id, name }) => idOrName === undefined || id === idOrName || name === idOrName,
  );
  if (matches.length === 1) return matches[0]!;
  const choices = all.map(({ id, name }) => `${name} (${id})`).join(', ');
  throw new OperatorError(
    `${idOrName === undefined ? 'There are several merchants' : `There is no merchant "${idOrName}"`}. Name one with --merchant: ${choices}.`,
  );
}

export async function chooseScope(service: Service, options: MerchantOptions): Promise<Scope> {
  const mode = options.mode ?? (service.config.development ? 'test' : 'live');
  return { merchant: await chooseMerchant(service, options.merchant), mode, actor: operatorName() };
}

/** Prints `value` under --json, and `text` otherwise. */
export function print(options: OperatorOptions, value: unknown, text: string): void {
  console.log(options.json ? JSON.stringify(value) : text);
}
