import { setTimeout as delay } from 'node:timers/promises';
import { decrypt, encrypt, keyedHash } from '../crypto/primitives.ts';
import { ApiError } from '../http/api-error.ts';
import { newSecret } from '../ids.ts';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import type { Db } from '../store/tables.ts';
import { SECOND } from '../time.ts';

declare module '../store/tables.ts' {
  interface Tables {
    idempotencyKeys: {
      id: string;
      requestHash: Buffer;
      /** The request at work on it; null once the reply is final. */
      owner: string | null;
      leaseEndsAt: number;
      reply: Buffer | null;
      createdAt: number;
    };
  }
}

export interface KeptReply {
  status: number;
  headers: Record<string, string | string[] | number | undefined>;
  body: Buffer;
}

/** The right to carry out the request. It lapses soon after its holder dies. */
export interface Claim {
  /** Keeps a reply for the case that the holder dies. Fails if the claim has lapsed and was taken over. */
  keep(db: Db, reply: KeptReply): Promise<void>;
  /** Ends the claim. With no reply given or kept, the key is free again. */
  finish(reply?: KeptReply): Promise<void>;
}

const LEASE = 6 * SECOND;
const LONGEST_WAIT = 30 * SECOND;
const POLL_MS = 50;

/** Gives the claim to the first request under a key. Later ones wait for its reply. */
export async function claimOrReplay(
  service: Service,
  scope: Scope,
  key: string,
  request: string,
): Promise<{ claim: Claim } | { reply: KeptReply }> {
  const { db } = service.store;
  // The idempotency key is never stored, and the reply's key needs it: a backup alone yields no token secret.
  const hashKey = await service.keyring.get(db, scope.merchant.hashKeyId);
  const root = keyedHash(hashKey, 'idempotency', scope.mode, key);
  const id = keyedHash(root, 'id').toString('base64url');
  const replyKey = keyedHash(root, 'reply');
  const requestHash = keyedHash(root, 'request', request);
  const owner = newSecret();
  const giveUpAt = performance.now() + LONGEST_WAIT;

  do {
    const now = service.now();
    const lease = { owner, leaseEndsAt: now + LEASE };
    const row = await db.selectFrom('idempotencyKeys').selectAll().where('id', '=', id).executeTakeFirst();
    if (!row) {
      const { numInsertedOrUpdatedRows } = await db
        .insertInto('idempotencyKeys')
        .values({ id, requestHash, ...lease, reply: null, createdAt: now })
        .onConflict((conflict) => conflict.column('id').doNothing())
        .executeTakeFirstOrThrow();
      if (numInsertedOrUpdatedRows) return { claim: hold(service, id, owner, replyKey) };
    } else if (!row.requestHash.equals(requestHash)) {
      throw new ApiError('idempotency_key_reused');
    } else if (row.owner === null) {
      return { reply: unpack(decrypt(replyKey, id, row.reply!)) };
    } else if (row.leaseEndsAt <= now) {
      // The holder died. A kept reply means that its work was committed, so that reply stands.
      const { numUpdatedRows } = await db
        .updateTable('idempotencyKeys')
        .set(row.reply ? { owner: null } : lease)
        .where('id', '=', id)
        .where('owner', '=', row.owner)
        .where('reply', row.reply ? 'is not' : 'is', null)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows && !row.reply) return { claim: hold(service, id, owner, replyKey) };
    } else {
      await delay(POLL_MS);
    }
  } while (performance.now() < giveUpAt);
  throw new ApiError('idempotency_in_progress', { headers: { 'retry-after': '1' } });
}

function hold(service: Service, id: string, owner: string, replyKey: Buffer): Claim {
  const { db } = service.store;

  async function update(
    through: Db,
    changes: { leaseEndsAt?: number; reply?: Buffer; owner?: null },
  ): Promise<boolean> {
    const query = through
      .updateTable('idempotencyKeys')
      .set(changes)
      .where('id', '=', id)
      .where('owner', '=', owner);
    return (await query.executeTakeFirstOrThrow()).numUpdatedRows > 0;
  }

  // A missed renewal is safe: `keep` notices a takeover before anything commits.
  const renewal = setInterval(
    () => void update(db, { leaseEndsAt: service.now() + LEASE }).catch(() => {}),
    LEASE / 3,
  ).unref();

  return {
    async keep(through, reply) {
      if (!(await update(through, { reply: encrypt(replyKey, id, pack(reply)) })))
        throw new ApiError('idempotency_in_progress');
    },
    async finish(reply) {
      clearInterval(renewal);
      if (!reply)
        await db
          .deleteFrom('idempotencyKeys')
          .where('id', '=', id)
          .where('owner', '=', owner)
          .where('reply', 'is', null)
          .execute();
      await update(db, { owner: null, ...(reply && { reply: encrypt(replyKey, id, pack(reply)) }) });
    },
  };
}

function pack({ body, ...head }: KeptReply): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), body]);
}

function unpack(packed: Buffer): KeptReply {
  const end = packed.indexOf('\n');
  return {
    ...(JSON.parse(packed.toString('utf8', 0, end)) as Omit<KeptReply, 'body'>),
    body: packed.subarray(end + 1),
  };
}
