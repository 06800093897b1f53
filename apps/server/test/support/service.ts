import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startTestBank } from '@cardframe/test-bank';
import type { ServiceConfig } from '../../src/config.ts';
import { generateMasterKey, masterKeysFromText } from '../../src/crypto/master-keys.ts';
import { jobs } from '../../src/features.ts';
import { buildApp } from '../../src/http/app.ts';
import { createLogger } from '../../src/logging/logger.ts';
import { issueKeySet } from '../../src/merchants/api-keys.ts';
import { createMerchant, type SettingChanges, updateSettings } from '../../src/merchants/merchants.ts';
import { openService } from '../../src/service.ts';
import { clientOf } from './client.ts';
import { freshDatabase } from './database.ts';

export const SHOP_ORIGIN = 'https://shop.example';
export const VISA = {
  number: '4242424242424242',
  expMonth: 12,
  expYear: new Date().getFullYear() + 4,
  cvv: '123',
};

export type TestService = Awaited<ReturnType<typeof startService>>;

/**
 * The real service on a free loopback port and a fresh database, with one merchant and a test bank. Jobs run only through `runJob`.
 * For a second node, pass the first one's `service.config`.
 */
export async function startService(overrides: Partial<ServiceConfig> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'cardframe-'));
  const masterKey = generateMasterKey();
  const logs: string[] = [];
  let clockOffset = 0;
  const now = () => Date.now() + clockOffset;
  const bank = await startTestBank({ now });
  const config: ServiceConfig = {
    origin: '',
    database: overrides.database ?? (await freshDatabase(folder)),
    masterKeys: masterKeysFromText(masterKey, 'the test'),
    development: true,
    trustedProxies: [],
    testBankUrl: bank.origin,
    ...overrides,
  };
  const service = await openService(
    config,
    createLogger('debug', { write: (line) => void logs.push(line) }),
    now,
  );
  const app = await buildApp(service);
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  config.origin ||= origin;

  const request = clientOf(origin);

  async function addMerchant(settings: SettingChanges = {}) {
    const { id, keys } = await service.store.transaction(async (trx) => {
      const created = await createMerchant(service, trx, 'test', `shop ${crypto.randomUUID()}`, {
        origins: [SHOP_ORIGIN],
        ...settings,
      });
      return { id: created.id, keys: await issueKeySet(service, trx, 'test', created.id) };
    });
    return {
      id,
      ...keys.test,
      live: keys.live,
      set: (changes: SettingChanges) =>
        service.store.transaction((trx) => updateSettings(service, trx, 'test', id, changes)),
    };
  }

  const merchant = await addMerchant();

  return {
    service,
    bank,
    origin,
    folder,
    logs,
    merchant,
    addMerchant,
    request,
    /** What makes the command line open this same vault. */
    env: {
      CARDFRAME_DATA: folder,
      CARDFRAME_MASTER_KEY: masterKey,
      CARDFRAME_DATABASE_URL: config.database.kind === 'postgres' ? config.database.url : '',
    },
    /** A call with the merchant's secret test key. */
    api: (method: string, path: string, body?: unknown, headers?: Record<string, string>) =>
      request(method, path, merchant.secretKey, body, headers),
    /** A token's id, for `VISA` with these changes. */
    async tokenize(card: object = {}, key = merchant.publishableKey): Promise<string> {
      const reply = await request('POST', '/v1/tokens', key, { type: 'card', card: { ...VISA, ...card } });
      if (reply.status !== 201) throw new Error(`Tokenizing failed: ${reply.text}`);
      return reply.body.id;
    },
    advanceClock: (ms: number) => void (clockOffset += ms),
    runJob: (name: string) => jobs.find((job) => job.name === name)!.run(service),
    async close() {
      await app.close();
      await bank.close();
      await service.store.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
