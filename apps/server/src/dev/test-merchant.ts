import { keyedHash } from '../crypto/primitives.ts';
import { secretFrom } from '../ids.ts';
import { apiKeyHash, formatApiKey, issueApiKey, type KeyKind } from '../merchants/api-keys.ts';
import { createMerchant, listMerchants, type Merchant } from '../merchants/merchants.ts';
import type { Service } from '../service.ts';
import type { Trx } from '../store/tables.ts';

const NAME = 'dev';
const ACTOR = 'cardframe dev';
const LOOPBACK_ORIGINS = ['http', 'https'].flatMap((scheme) =>
  ['localhost', '*.localhost', '127.0.0.1'].map((host) => `${scheme}://${host}:*`),
);

/** The test merchant's keys, the same at every start. */
export function provideTestMerchant(
  service: Service,
): Promise<{ publishableKey: string; secretKey: string }> {
  return service.store.exclusive('test merchant', async (trx) => {
    const merchant =
      (await listMerchants(trx)).find(({ name }) => name === NAME) ??
      (await createTestMerchant(service, trx));
    return {
      publishableKey: await provideKey(service, trx, merchant, 'publishable'),
      secretKey: await provideKey(service, trx, merchant, 'secret'),
    };
  });
}

async function createTestMerchant(service: Service, trx: Trx): Promise<Merchant> {
  const merchant = await createMerchant(service, trx, ACTOR, NAME, { origins: LOOPBACK_ORIGINS });
  // pk_test_dev, the same everywhere, so that the manual's snippets work as they are pasted.
  await issueApiKey(
    service,
    trx,
    ACTOR,
    { merchantId: merchant.id, kind: 'publishable', mode: 'test' },
    NAME,
  );
  return merchant;
}

// The store keeps only a hash, so the key is derived. One that was rolled or revoked is passed over.
async function provideKey(service: Service, trx: Trx, merchant: Merchant, kind: KeyKind): Promise<string> {
  const seed = await service.keyring.get(trx, merchant.hashKeyId);
  for (let generation = 0; ; generation++) {
    const secret = secretFrom(keyedHash(seed, 'development key', kind, generation));
    const key = formatApiKey(kind, 'test', secret);
    const row = await trx
      .selectFrom('apiKeys')
      .select('expiresAt')
      .where('hash', '=', apiKeyHash(key))
      .executeTakeFirst();
    if (!row)
      return issueApiKey(service, trx, ACTOR, { merchantId: merchant.id, kind, mode: 'test' }, secret);
    if (row.expiresAt === null) return key;
  }
}
