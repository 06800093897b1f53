import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type MasterKeys, masterKeysFromFile, masterKeysFromText } from '../crypto/master-keys.ts';
import { OperatorError } from '../operator-error.ts';
import type { DatabaseLocation } from '../store/store.ts';

export type Environment = Record<string, string | undefined>;

export function dataFolder(option: string | undefined, env: Environment): string {
  return resolve(option ?? (env.CARDFRAME_DATA || '.cardframe'));
}

export function databaseLocation(folder: string, env: Environment): DatabaseLocation {
  const url = env.CARDFRAME_DATABASE_URL?.trim();
  if (!url) {
    if (!existsSync(movedMarker(folder))) return { kind: 'sqlite', path: join(folder, 'cardframe.db') };
    throw new OperatorError(
      `This vault was moved to PostgreSQL. Set CARDFRAME_DATABASE_URL, or delete ${movedMarker(folder)} to go back to it as it was then.`,
    );
  }
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new OperatorError(
      'CARDFRAME_DATABASE_URL must look like postgres://user:password@host/database. Leave it unset for SQLite.',
    );
  }
  return { kind: 'postgres', url };
}

export function masterKeysFromEnvironment(env: Environment): MasterKeys | undefined {
  const { CARDFRAME_MASTER_KEY: text, CARDFRAME_MASTER_KEY_FILE: path } = env;
  if (text && path)
    throw new OperatorError('Set CARDFRAME_MASTER_KEY or CARDFRAME_MASTER_KEY_FILE, not both.');
  if (text) return masterKeysFromText(text, 'CARDFRAME_MASTER_KEY');
  return path ? masterKeysFromFile(path) : undefined;
}

/** Left by `cardframe move`, so that two copies of one vault are never served by mistake. */
export function movedMarker(folder: string): string {
  return join(folder, 'moved-to-postgres');
}

/** Only `cardframe dev` keeps a master key beside its data. */
export function developmentKeyFile(folder: string): string {
  return join(folder, 'master.key');
}

/** Written by `cardframe dev` once it listens. */
export function developmentInfoFile(folder: string): string {
  return join(folder, 'dev.json');
}

export function isDevelopmentFolder(folder: string): boolean {
  return existsSync(developmentKeyFile(folder)) || existsSync(developmentInfoFile(folder));
}
