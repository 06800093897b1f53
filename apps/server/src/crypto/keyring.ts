import {
  createPrivateKey,
  createSecretKey,
  generateKeyPairSync,
  type KeyObject,
  randomBytes,
} from 'node:crypto';
import { newId } from '../ids.ts';
import { OperatorError } from '../operator-error.ts';
import type { Store } from '../store/store.ts';
import type { Db } from '../store/tables.ts';
import type { MasterKey, MasterKeys } from './master-keys.ts';
import { decrypt, encrypt } from './primitives.ts';

/** `data` encrypts and `hash` fingerprints, for one merchant. `signing` and `audit` serve the whole service. */
export type KeyPurpose = 'data' | 'hash' | 'signing' | 'audit';

export interface KeyRow {
  id: string;
  purpose: KeyPurpose;
  merchantId: string | null;
  masterKeyId: string;
  wrapped: Buffer;
  publicJwk: string | null;
  createdAt: number;
  retiredAt: number | null;
}

declare module '../store/tables.ts' {
  interface Tables {
    keys: KeyRow;
  }
}

export interface Keyring {
  /** The unwrapped key. A key never changes under its id, so it is read only once. */
  get(db: Db, id: string): Promise<KeyObject>;
  /** Makes and stores a key, and gives its id. */
  create(db: Db, purpose: KeyPurpose, merchantId?: string): Promise<string>;
  auditKey: KeyObject;
}

type KeyIdentity = Pick<KeyRow, 'id' | 'purpose' | 'merchantId'>;

function wrappingContext({ id, purpose, merchantId }: KeyIdentity): string {
  return `keys:${purpose}:${merchantId ?? ''}:${id}`;
}

export function wrapKey(
  master: MasterKey,
  identity: KeyIdentity,
  material: Buffer,
): Pick<KeyRow, 'masterKeyId' | 'wrapped'> {
  return { masterKeyId: master.id, wrapped: encrypt(master.key, wrappingContext(identity), material) };
}

export function unwrapKey(masters: MasterKey[], row: KeyRow): Buffer {
  return decrypt(findMaster(masters, row.masterKeyId).key, wrappingContext(row), row.wrapped);
}

function findMaster(masters: MasterKey[], id: string): MasterKey {
  const master = masters.find((candidate) => candidate.id === id);
  if (master) return master;
  throw new OperatorError(
    `Wrong master key: this vault needs the master key with id ${id}, but was given ${masters.map((given) => given.id).join(', ')}. ` +
      'Set CARDFRAME_MASTER_KEY or CARDFRAME_MASTER_KEY_FILE to the key that the vault was made with.',
  );
}

function generateKey(purpose: KeyPurpose): { material: Buffer; publicJwk: string | null } {
  if (purpose !== 'signing') return { material: randomBytes(32), publicJwk: null };
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return {
    material: privateKey.export({ type: 'pkcs8', format: 'der' }),
    publicJwk: JSON.stringify(publicKey.export({ format: 'jwk' })),
  };
}

/** Fails unless the master keys can unwrap every key in the store. Makes the service's own keys on first use. */
export async function openKeyring(store: Store, masterKeys: MasterKeys, now: () => number): Promise<Keyring> {
  const unwrapped = new Map<string, KeyObject>();

  const get: Keyring['get'] = async (db, id) => {
    let key = unwrapped.get(id);
    if (!key) {
      const row = await db.selectFrom('keys').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
      const material = unwrapKey(masterKeys(), row);
      key =
        row.purpose === 'signing'
          ? createPrivateKey({ key: material, type: 'pkcs8', format: 'der' })
          : createSecretKey(material);
      unwrapped.set(id, key);
    }
    return key;
  };

  const create: Keyring['create'] = async (db, purpose, merchantId) => {
    const createdAt = now();
    const identity = { id: newId('key', createdAt), purpose, merchantId: merchantId ?? null };
    const { material, publicJwk } = generateKey(purpose);
    const row = {
      ...identity,
      ...wrapKey(masterKeys()[0], identity, material),
      publicJwk,
      createdAt,
      retiredAt: null,
    };
    await db.insertInto('keys').values(row).execute();
    return row.id;
  };

  const auditKey = await store.exclusive('keys', async (trx) => {
    const masters = masterKeys();
    for (const { masterKeyId } of await trx.selectFrom('keys').select('masterKeyId').distinct().execute()) {
      findMaster(masters, masterKeyId);
    }
    const existing = await trx
      .selectFrom('keys')
      .select('id')
      .where('purpose', '=', 'audit')
      .executeTakeFirst();
    if (existing) return get(trx, existing.id);
    await create(trx, 'signing');
    return get(trx, await create(trx, 'audit'));
  });

  return { get, create, auditKey };
}
