import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startStorefront } from '@cardframe/storefront';
import { startTestBank } from '@cardframe/test-bank';
import {
  databaseLocation,
  dataFolder,
  developmentInfoFile,
  developmentKeyFile,
  masterKeysFromEnvironment,
} from '../cli/environment.ts';
import { print } from '../cli/operator.ts';
import { stopRequested } from '../cli/signals.ts';
import type { ServiceConfig } from '../config.ts';
import { generateMasterKey, type MasterKeys, masterKeysFromFile } from '../crypto/master-keys.ts';
import { distPath } from '../dist.ts';
import { jobs } from '../features.ts';
import { buildApp } from '../http/app.ts';
import { startJobs } from '../jobs/scheduler.ts';
import { createLogger } from '../logging/logger.ts';
import { OperatorError } from '../operator-error.ts';
import { openService } from '../service.ts';
import { banner, type DevInfo } from './banner.ts';
import { provideTestMerchant } from './test-merchant.ts';

const HOST = '127.0.0.1';

type Stop = () => Promise<unknown>;

export async function runDev(options: { port: number; data?: string; json?: boolean }): Promise<void> {
  const folder = dataFolder(options.data, process.env);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stopped = stopRequested();
  const stops: Stop[] = [];
  try {
    const info = await startAll(folder, options.port, stops);
    // Renamed into place, so that whoever waits for the file never reads half of it.
    const file = developmentInfoFile(folder);
    writeFileSync(`${file}.new`, `${JSON.stringify(info, null, 2)}\n`, { mode: 0o600 });
    renameSync(`${file}.new`, file);
    print(options, info, banner(info));
    await stopped;
  } catch (error) {
    const { code, port } = error as { code?: string; port?: number };
    throw code === 'EADDRINUSE'
      ? new OperatorError(`Port ${port} is in use. Move all three servers with --port.`)
      : error;
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}

async function startAll(folder: string, port: number, stops: Stop[]): Promise<DevInfo> {
  const config: ServiceConfig = {
    origin: '',
    database: databaseLocation(folder, process.env),
    masterKeys: masterKeysFromEnvironment(process.env) ?? provideMasterKey(folder),
    development: true,
    trustedProxies: [],
  };
  const service = await openService(
    config,
    createLogger(process.env.CARDFRAME_LOG_LEVEL || 'warn', process.stderr),
  );
  stops.push(() => service.store.close());
  const keys = await provideTestMerchant(service);

  const app = await buildApp(service);
  stops.push(() => app.close());
  config.origin = await app.listen({ host: HOST, port });
  // Only now is it sure that no other run owns the file.
  rmSync(developmentInfoFile(folder), { force: true });

  const bank = await startTestBank({
    host: HOST,
    port: port && port + 2,
    ledgerFile: join(folder, 'test-bank.jsonl'),
  });
  stops.push(() => bank.close());
  config.testBankUrl = bank.origin;

  const shop = await startStorefront({
    ...keys,
    origin: config.origin,
    port: port && port + 1,
    assets: distPath('storefront'),
  });
  stops.push(() => shop.close());

  stops.push(startJobs(service, jobs));
  return { origin: config.origin, storefront: shop.origin, testBank: bank.origin, ...keys };
}

function provideMasterKey(folder: string): MasterKeys {
  const file = developmentKeyFile(folder);
  if (!existsSync(file))
    writeFileSync(file, `${generateMasterKey()}\n`, { mode: 0o600, flag: 'wx', flush: true });
  return masterKeysFromFile(file);
}
